halfcarry_test(header USES test_support)
halfcarry_test(mappers USES test_support)
halfcarry_test(rtc USES test_support)
halfcarry_test(state USES test_support)
