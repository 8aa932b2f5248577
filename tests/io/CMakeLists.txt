halfcarry_test(printer USES hc_io)
halfcarry_test(sgb USES hc_io)
