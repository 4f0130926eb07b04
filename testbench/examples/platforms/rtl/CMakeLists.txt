# Builds a Verilog controller with Verilator, and connects it to the model. You can build it as a
# separate project:
#   cmake -S . -B build -DCMAKE_PREFIX_PATH=<prefix> && cmake --build build
cmake_minimum_required(VERSION 3.21)
project(tm16xx_rtl_platform CXX)

if(NOT TARGET tm16xx::tm16xx)
    find_package(tm16xx REQUIRED)
endif()
find_package(verilator REQUIRED)

add_library(verilated_controller STATIC)
set(generated ${CMAKE_CURRENT_BINARY_DIR}/verilated_controller.dir)
verilate(verilated_controller SYSTEMC SOURCES panel_controller.v DIRECTORY ${generated}
         VERILATOR_ARGS -Wall)
target_link_libraries(verilated_controller PUBLIC tm16xx::tm16xx)
# Treat Verilator's headers as system headers, so that they cause no compiler warnings.
set_target_properties(verilated_controller PROPERTIES UNITY_BUILD OFF
    INTERFACE_SYSTEM_INCLUDE_DIRECTORIES
    "${generated};${VERILATOR_ROOT}/include;${VERILATOR_ROOT}/include/vltstd")

add_executable(rtl_platform rtl_platform.cpp)
target_link_libraries(rtl_platform PRIVATE verilated_controller)
