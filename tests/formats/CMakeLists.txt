foreach(name battery_save input_script symbols text until)
  halfcarry_test(${name} USES hc_formats test_support)
endforeach()
