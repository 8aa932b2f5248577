halfcarry_test(oam_dma USES test_snippet)
