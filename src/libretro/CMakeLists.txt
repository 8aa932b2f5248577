find_path(LIBRETRO_INCLUDE_DIR libretro.h PATH_SUFFIXES libretro-common libretro)
if(NOT LIBRETRO_INCLUDE_DIR)
  message(STATUS "No libretro.h (package retroarch-dev): the libretro core is left out")
  return()
endif()

# Symbols are hidden by default, and libretro.h makes its own visible.
add_library(halfcarry_libretro MODULE clock_memory.c core.c extras.c pad.c)
set_target_properties(halfcarry_libretro PROPERTIES PREFIX "" LIBRARY_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")
target_include_directories(halfcarry_libretro SYSTEM PRIVATE "${LIBRETRO_INCLUDE_DIR}")
target_compile_options(halfcarry_libretro PRIVATE ${HALFCARRY_WARNINGS})
target_link_libraries(halfcarry_libretro PRIVATE hc_formats hc_machine)
