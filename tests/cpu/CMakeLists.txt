halfcarry_test(instructions SOURCES fake_bus.c USES hc_cpu)
halfcarry_test(interrupts USES test_snippet)

if(TARGET PkgConfig::JANSSON)
  halfcarry_test(single_step SOURCES fake_bus.c USES hc_cpu PkgConfig::JANSSON)
  # Nearly all of its time goes to reading 160 MB of JSON.
  set_tests_properties(cpu/single_step PROPERTIES LABELS release-only)
endif()
