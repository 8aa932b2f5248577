halfcarry_layer(machine USES hc_mmu)
target_compile_definitions(hc_machine PRIVATE HALFCARRY_VERSION="${PROJECT_VERSION}")
