find_package(PNG REQUIRED)
find_package(ZLIB REQUIRED)
pkg_check_modules(LIBARCHIVE REQUIRED IMPORTED_TARGET GLOBAL libarchive)
find_package(Threads REQUIRED)

halfcarry_layer(host USES hc_formats Threads::Threads)
target_compile_definitions(hc_host PRIVATE _GNU_SOURCE _FILE_OFFSET_BITS=64)
target_link_libraries(hc_host PRIVATE PNG::PNG ZLIB::ZLIB PkgConfig::LIBARCHIVE)
