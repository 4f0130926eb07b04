cmake_minimum_required(VERSION 3.21)
project(tm16xx VERSION 0.1.0 LANGUAGES CXX
        DESCRIPTION "SystemC/TLM-2.0 models of TM1628-family and TC8168 LED drivers")

# As a subproject only the library is built, and only SystemC is needed.
option(TM16XX_BUILD_HARNESS "Build tm16xx::harness even without the tools" OFF)
option(TM16XX_BUILD_TOOLS "Build the harness, tm16sim and the example firmware" ${PROJECT_IS_TOP_LEVEL})
option(TM16XX_BUILD_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(TM16XX_BUILD_BENCHMARKS "Build the benchmarks" OFF)
option(TM16XX_BUILD_FUZZERS "Build the libFuzzer targets (needs Clang)" OFF)
option(TM16XX_INSTALL "Generate install rules" ${PROJECT_IS_TOP_LEVEL})
option(TM16XX_WERROR "Treat compiler warnings as errors" OFF)

list(APPEND CMAKE_MODULE_PATH ${PROJECT_SOURCE_DIR}/scripts/cmake)
include(GNUInstallDirs)
include(tm16xx-targets)
include(tm16xx-systemc)

add_library(tm16xx)
add_library(tm16xx::tm16xx ALIAS tm16xx)
tm16xx_compile_options(tm16xx)
target_link_libraries(tm16xx PUBLIC SystemC::systemc)
set_target_properties(tm16xx PROPERTIES
    POSITION_INDEPENDENT_CODE ON
    VERSION ${PROJECT_VERSION}
    SOVERSION ${PROJECT_VERSION_MAJOR}.${PROJECT_VERSION_MINOR})
# Position-independent code would otherwise keep GCC from inlining within the library.
target_compile_options(tm16xx PRIVATE $<$<CXX_COMPILER_ID:GNU>:-fno-semantic-interposition>)
add_subdirectory(models)
add_subdirectory(tlm)
tm16xx_check_systemc()

if(TM16XX_BUILD_TESTS)
    enable_testing()
endif()
if(TM16XX_BUILD_HARNESS OR TM16XX_BUILD_TOOLS OR TM16XX_BUILD_TESTS)
    add_subdirectory(testbench)
endif()
if(TM16XX_INSTALL)
    include(tm16xx-install)
endif()
