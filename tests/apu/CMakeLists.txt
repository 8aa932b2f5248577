foreach(name IN ITEMS registers sequencer channels shortcuts sound)
  halfcarry_test(${name} SOURCES rig.c USES hc_apu m)
endforeach()
