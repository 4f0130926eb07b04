find_package(Boost REQUIRED COMPONENTS unit_test_framework)
include(tm16xx-boost-test)

tm16xx_testbench_library(test_support
    SOURCES support/main.cpp support/files.cpp support/process.cpp
    LINK Boost::unit_test_framework SystemC::systemc)
# Only SystemC refers to sc_main, and SystemC comes later on the link line. Without this option, the
# linker would drop sc_main.
target_link_options(test_support INTERFACE LINKER:--undefined=sc_main)
target_compile_definitions(test_support PUBLIC
    BOOST_TEST_DYN_LINK
    TM16XX_SOURCE_DIR="${PROJECT_SOURCE_DIR}"
    TM16XX_BINARY_DIR="${PROJECT_BINARY_DIR}")

# This target gives a few tests access to the library's private headers.
add_library(library_internals INTERFACE)
target_link_libraries(library_internals INTERFACE tm16xx)
target_include_directories(library_internals INTERFACE
    ${PROJECT_SOURCE_DIR}/models/src ${PROJECT_SOURCE_DIR}/tlm/src)

set(parts models tlm tc8168 two_wire differential package)
if(TM16XX_BUILD_TOOLS)
    find_package(nlohmann_json REQUIRED)
    target_link_libraries(test_support PUBLIC nlohmann_json::nlohmann_json)
    tm16xx_testbench_library(test_browser
        SOURCES support/browser.cpp
        LINK test_support)
    list(APPEND parts harness/io harness/boards harness/scenario harness/reports harness/views
         harness/live harness/session lint manual
         tm16sim/terminal tm16sim/captures tm16sim/command tm16sim/cpu tm16sim/rv32 tm16sim/avr
         tm16sim/debug tm16sim/i2c tm16sim/cortex_m tm16sim/stm32 tm16sim/unicorn tm16sim/wiring
         tm16sim/pipe tm16sim/qemu python)
endif()
foreach(part IN LISTS parts)
    add_subdirectory(${part})
endforeach()
