halfcarry_test(history USES hc_machine test_support)
target_compile_definitions(machine_history_test PRIVATE "GAME_ROM=\"${PROJECT_SOURCE_DIR}/roms/game/game.gb\"")
halfcarry_test(link USES hc_machine test_support)
halfcarry_test(accessories USES hc_formats hc_machine test_support)
