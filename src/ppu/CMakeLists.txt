halfcarry_layer(ppu USES hc_base)
