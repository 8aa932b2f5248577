add_executable(history_bench EXCLUDE_FROM_ALL history.c)
target_compile_options(history_bench PRIVATE ${HALFCARRY_WARNINGS})
target_link_libraries(history_bench PRIVATE hc_debug)
