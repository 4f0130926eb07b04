# Two platforms as a user would write them. This is a project of its own, which needs only the
# installed package:  cmake -S . -B build -DCMAKE_PREFIX_PATH=<prefix> && cmake --build build
cmake_minimum_required(VERSION 3.21)
project(tm16xx_platforms CXX)

if(NOT TARGET tm16xx::tm16xx)
    find_package(tm16xx REQUIRED)
endif()

foreach(level tlm pins)
    add_executable(${level}_platform ${level}_platform.cpp)
    target_link_libraries(${level}_platform PRIVATE tm16xx::tm16xx)
endforeach()
