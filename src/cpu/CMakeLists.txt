halfcarry_layer(cpu USES hc_base)
