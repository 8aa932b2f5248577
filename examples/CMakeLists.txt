# Builds alone against an installed Halfcarry, and also as a part of Halfcarry's own build.
cmake_minimum_required(VERSION 3.16)
project(HalfcarryExamples LANGUAGES C)

if(NOT TARGET Halfcarry::halfcarry)
  find_package(Halfcarry 0.1 REQUIRED)
endif()

add_executable(press_start press_start.c)
target_link_libraries(press_start PRIVATE Halfcarry::halfcarry)
