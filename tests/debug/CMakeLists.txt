add_library(debug_rig STATIC rig.c)
target_include_directories(debug_rig PRIVATE "${PROJECT_SOURCE_DIR}/tests")
target_compile_definitions(debug_rig PUBLIC _XOPEN_SOURCE=700 "GAME_ROM=\"${PROJECT_SOURCE_DIR}/roms/game/game.gb\"")
target_link_libraries(debug_rig PUBLIC hc_debug test_support)

foreach(name control expression disassembly mistakes past game toolchain)
  halfcarry_test(${name} USES debug_rig)
endforeach()
halfcarry_test(command USES test_program)
