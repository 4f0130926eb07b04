add_executable(ending_platform ending_platform.cpp)
tm16xx_compile_options(ending_platform)
target_link_libraries(ending_platform PRIVATE tm16xx::harness)
set_target_properties(ending_platform PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)

tm16xx_add_tests(harness_tests
    SOURCES devices_test.cpp endings_test.cpp guest_test.cpp halts_test.cpp
            packed_test.cpp refusals_test.cpp
    LINK tm16xx_harness_parts test_browser
    DEPENDS tm16sim ending_platform)
target_compile_definitions(harness_tests PRIVATE SC_INCLUDE_DYNAMIC_PROCESSES)
