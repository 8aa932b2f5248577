# From the bottom up: a layer may use only those before it.
foreach(layer base cpu ppu apu cart io mmu machine formats host desktop cli libretro)
  if(EXISTS "${CMAKE_CURRENT_SOURCE_DIR}/${layer}/CMakeLists.txt")
    add_subdirectory(${layer})
  endif()
endforeach()
