halfcarry_test(history USES hc_machine test_support)
target_compile_definitions(machine_history_test PRIVATE "GAME_ROM=\"${PROJECT_SOURCE_DIR}/roms/game/game.gb\"")
