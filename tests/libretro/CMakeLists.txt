if(NOT TARGET halfcarry_libretro)
  return()
endif()

halfcarry_test(core SOURCES front_end.c USES test_support ${CMAKE_DL_LIBS})
target_include_directories(libretro_core_test SYSTEM PRIVATE "${LIBRETRO_INCLUDE_DIR}")
target_compile_definitions(libretro_core_test PRIVATE "CORE_FILE=\"$<TARGET_FILE:halfcarry_libretro>\"")
add_dependencies(libretro_core_test halfcarry_libretro)
