# halfcarry_layer(NAME [USES target...] [EXCLUDE file...])
#
# Makes the static library hc_NAME from the C files in and below src/NAME.
#
# src/ is on no include path. Each layer instead exports a folder that holds only a link to itself, so
# `#include "ppu/ppu.h"` compiles only in a target that uses hc_ppu, and an include that points the
# wrong way fails to build.
function(halfcarry_layer name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "USES;EXCLUDE")
  set(folder "${PROJECT_SOURCE_DIR}/src/${name}")
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS "${folder}/*.c")
  foreach(file IN LISTS arg_EXCLUDE)
    list(REMOVE_ITEM sources "${folder}/${file}")
  endforeach()

  set(exported "${PROJECT_BINARY_DIR}/layers/${name}")
  file(MAKE_DIRECTORY "${exported}")
  file(CREATE_LINK "${folder}" "${exported}/${name}" SYMBOLIC)

  add_library(hc_${name} STATIC ${sources})
  target_include_directories(hc_${name} PUBLIC "${exported}" "${PROJECT_SOURCE_DIR}/include")
  target_compile_options(hc_${name} PRIVATE ${HALFCARRY_WARNINGS})
  target_link_libraries(hc_${name} PUBLIC ${arg_USES})
endfunction()
