pkg_check_modules(JANSSON REQUIRED IMPORTED_TARGET GLOBAL jansson)
find_package(Threads REQUIRED)

halfcarry_layer(cli USES hc_host EXCLUDE main.c)
target_compile_definitions(hc_cli PRIVATE _GNU_SOURCE)
target_link_libraries(hc_cli PRIVATE PkgConfig::JANSSON Threads::Threads)

# A command is linked in once its layer defines it.
function(is_defined result layer name)
  file(GLOB_RECURSE sources "${PROJECT_SOURCE_DIR}/src/${layer}/*.c")
  foreach(source IN LISTS sources)
    file(STRINGS "${source}" found REGEX "^int ${name}\\(")
    if(found)
      set(${result} ON PARENT_SCOPE)
    endif()
  endforeach()
endfunction()
is_defined(has_window desktop desktop_play)

if(HALFCARRY_DESKTOP AND has_window)
  target_compile_definitions(hc_cli PRIVATE HALFCARRY_DESKTOP)
  target_link_libraries(hc_cli PRIVATE hc_desktop)
endif()

add_executable(halfcarry main.c)
set_target_properties(halfcarry PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")
target_compile_options(halfcarry PRIVATE ${HALFCARRY_WARNINGS})
target_link_libraries(halfcarry PRIVATE hc_cli)
install(TARGETS halfcarry)
