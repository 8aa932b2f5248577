find_package(ZLIB REQUIRED)

halfcarry_layer(formats USES hc_base)
target_link_libraries(hc_formats PRIVATE hc_machine ZLIB::ZLIB m)
