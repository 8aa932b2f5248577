halfcarry_layer(formats USES hc_base)
target_link_libraries(hc_formats PRIVATE $<TARGET_NAME_IF_EXISTS:hc_machine> $<TARGET_NAME_IF_EXISTS:hc_cart>)
