find_package(PNG REQUIRED)

halfcarry_layer(host USES hc_formats)
target_compile_definitions(hc_host PRIVATE _GNU_SOURCE _FILE_OFFSET_BITS=64)
target_link_libraries(hc_host PRIVATE PNG::PNG)
