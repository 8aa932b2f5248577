halfcarry_test(paint USES hc_ppu)
