# From the bottom up: a layer may use only those before it.
foreach(layer base cpu ppu apu cart io mmu machine formats host debug desktop cli libretro)
  add_subdirectory(${layer})
endforeach()
