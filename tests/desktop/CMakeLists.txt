if(NOT TARGET hc_desktop)
  return()
endif()

foreach(name ui)
  halfcarry_test(${name} USES hc_desktop test_support)
endforeach()
