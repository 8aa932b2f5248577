halfcarry_layer(base)
