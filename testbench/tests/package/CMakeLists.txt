# These tests build other projects against the library, as its users do.
if(NOT TM16XX_INSTALL OR CMAKE_CXX_FLAGS MATCHES "-fsanitize|--coverage")
    return()
endif()

tm16xx_add_tests(package_tests SOURCES package_test.cpp DEPENDS tm16xx)
target_compile_definitions(package_tests PRIVATE
    TM16XX_CMAKE="${CMAKE_COMMAND}"
    TM16XX_CXX="${CMAKE_CXX_COMPILER}"
    TM16XX_SYSTEMC_INCLUDE="$<TARGET_PROPERTY:SystemC::systemc,INTERFACE_INCLUDE_DIRECTORIES>"
    TM16XX_LIBDIR="${CMAKE_INSTALL_LIBDIR}")

# The example platforms are also part of this build, so that compiler warnings and lint cover them.
add_subdirectory(${PROJECT_SOURCE_DIR}/testbench/examples/platforms platforms)
tm16xx_compile_options(tlm_platform)
tm16xx_compile_options(pins_platform)
set_target_properties(tlm_platform pins_platform PROPERTIES
    RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)

if(TARGET test_browser)
    target_sources(package_tests PRIVATE harness_test.cpp)
    target_link_libraries(package_tests PRIVATE test_browser)
    add_subdirectory(${PROJECT_SOURCE_DIR}/testbench/examples/platforms/harness harness_platform)
    tm16xx_compile_options(harness_platform)
endif()

find_package(verilator QUIET)
if(verilator_FOUND)
    add_subdirectory(${PROJECT_SOURCE_DIR}/testbench/examples/platforms/rtl rtl_platform)
    tm16xx_compile_options(rtl_platform)
    add_test(NAME examples/rtl COMMAND rtl_platform)
    # K1/KS3 is bit 0 of the second key byte.
    set_tests_properties(examples/rtl PROPERTIES
        PASS_REGULAR_EXPRESSION "display: \"1234   \", keys: 100, findings: 0\n")
endif()
