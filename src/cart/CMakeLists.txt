halfcarry_layer(cart USES hc_base)
