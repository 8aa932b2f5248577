halfcarry_layer(io USES hc_base)
