set(game "${PROJECT_SOURCE_DIR}/roms/game")
set(here "${CMAKE_CURRENT_SOURCE_DIR}")
set(scratch "${CMAKE_CURRENT_BINARY_DIR}")

add_test(NAME roms/rebuild COMMAND "${here}/rebuild_test" "${game}" "${scratch}/game")
set_tests_properties(roms/rebuild PROPERTIES SKIP_RETURN_CODE 77)
