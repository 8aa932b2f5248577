foreach(name battery_file file path printable wav)
  halfcarry_test(${name} USES hc_host test_support)
endforeach()

find_package(PNG REQUIRED)
halfcarry_test(png USES hc_host test_support PNG::PNG)
