include(CMakePackageConfigHelpers)

install(TARGETS halfcarry_library EXPORT Halfcarry)
install(FILES "${PROJECT_SOURCE_DIR}/include/halfcarry.h" TYPE INCLUDE)

set(package_folder "${CMAKE_INSTALL_LIBDIR}/cmake/Halfcarry")
install(EXPORT Halfcarry NAMESPACE Halfcarry:: FILE halfcarry-targets.cmake DESTINATION "${package_folder}")
write_basic_package_version_file(halfcarry-config-version.cmake COMPATIBILITY SameMajorVersion)
install(FILES halfcarry-config.cmake "${CMAKE_CURRENT_BINARY_DIR}/halfcarry-config-version.cmake"
        DESTINATION "${package_folder}")

# The prefix may be chosen as late as `cmake --install`, so the file finds its folders from its own.
file(RELATIVE_PATH to_headers "${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig" "${CMAKE_INSTALL_FULL_INCLUDEDIR}")
configure_file(halfcarry.pc.in halfcarry.pc @ONLY)
install(FILES "${CMAKE_CURRENT_BINARY_DIR}/halfcarry.pc" DESTINATION "${CMAKE_INSTALL_LIBDIR}/pkgconfig")
