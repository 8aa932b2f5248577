# Debian's front ends look below the architecture's folder, whatever CMAKE_INSTALL_LIBDIR is.
set(core_folder "${CMAKE_INSTALL_LIBDIR}/libretro")
if(CMAKE_LIBRARY_ARCHITECTURE AND CMAKE_INSTALL_LIBDIR STREQUAL "lib")
  set(core_folder "lib/${CMAKE_LIBRARY_ARCHITECTURE}/libretro")
endif()
install(TARGETS halfcarry_libretro DESTINATION "${core_folder}")

configure_file(halfcarry_libretro.info.in "${PROJECT_BINARY_DIR}/halfcarry_libretro.info" @ONLY)
install(FILES "${PROJECT_BINARY_DIR}/halfcarry_libretro.info" DESTINATION "${CMAKE_INSTALL_DATADIR}/libretro/info")
