foreach(name get_test_roms packages tally)
  add_test(NAME scripts/${name} COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/${name}_test.sh")
  set_tests_properties(scripts/${name} PROPERTIES LABELS release-only)
endforeach()
