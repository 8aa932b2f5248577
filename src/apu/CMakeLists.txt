halfcarry_layer(apu USES hc_base)
