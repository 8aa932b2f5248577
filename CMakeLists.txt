cmake_minimum_required(VERSION 3.16)
project(Halfcarry VERSION 0.1.0 LANGUAGES C)

option(HALFCARRY_DESKTOP "Build the window, which needs SDL2" ON)
option(HALFCARRY_TESTS "Build the tests, which need cmocka" OFF)
option(HALFCARRY_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)
option(HALFCARRY_FUZZ "With the tests, build the fuzz targets, which need Clang" OFF)
option(HALFCARRY_WERROR "Treat warnings in src/ as errors" OFF)

include(cmake/Compiler.cmake)
include(cmake/Layers.cmake)
include(GNUInstallDirs)
find_package(PkgConfig REQUIRED)

add_subdirectory(src)

if(HALFCARRY_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
