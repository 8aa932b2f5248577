add_library(test_support STATIC made_rom.c scratch.c script.c)
target_include_directories(test_support PRIVATE "${PROJECT_SOURCE_DIR}/tests")
target_compile_definitions(test_support PRIVATE _XOPEN_SOURCE=700)
target_link_libraries(test_support PUBLIC hc_cart PkgConfig::CMOCKA)

add_library(test_program STATIC program.c)
target_include_directories(test_program PRIVATE "${PROJECT_SOURCE_DIR}/tests")
target_compile_definitions(test_program PRIVATE _XOPEN_SOURCE=700 "HALFCARRY_PROGRAM=\"$<TARGET_FILE:halfcarry>\"")
target_link_libraries(test_program PUBLIC test_support)
add_dependencies(test_program halfcarry)

add_library(test_snippet STATIC snippet.c)
target_include_directories(test_snippet PRIVATE "${PROJECT_SOURCE_DIR}/tests")
target_link_libraries(test_snippet PUBLIC test_support hc_machine)
