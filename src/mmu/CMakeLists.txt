halfcarry_layer(mmu USES hc_cpu hc_ppu hc_apu hc_cart hc_io)
