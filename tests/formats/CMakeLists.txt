foreach(name battery_save input_script symbols text until)
  halfcarry_test(${name} USES hc_formats test_support)
endforeach()

halfcarry_test(bess USES hc_formats hc_machine test_support)
target_compile_definitions(formats_bess_test PRIVATE "BUNDLED_GAME=\"${PROJECT_SOURCE_DIR}/roms/game/game.gb\"")
