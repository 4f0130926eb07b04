# Builds an example platform that uses the harness. You can build it as a separate project:
#   cmake -S . -B build -DCMAKE_PREFIX_PATH=<prefix> && cmake --build build
cmake_minimum_required(VERSION 3.21)
project(tm16xx_harness_platform CXX)

if(NOT TARGET tm16xx::harness)
    find_package(tm16xx REQUIRED COMPONENTS harness)
endif()

add_executable(harness_platform harness_platform.cpp)
target_link_libraries(harness_platform PRIVATE tm16xx::harness)
