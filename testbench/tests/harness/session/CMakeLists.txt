tm16xx_add_tests(harness_tests
    SOURCES devices_test.cpp guest_test.cpp packed_test.cpp refusals_test.cpp
    LINK tm16xx_harness_parts
    DEPENDS tm16sim)
target_compile_definitions(harness_tests PRIVATE SC_INCLUDE_DYNAMIC_PROCESSES)
