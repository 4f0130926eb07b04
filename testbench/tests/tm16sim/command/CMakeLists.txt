tm16xx_add_tests(sim_tests
    SOURCES command_line_test.cpp compatibility_test.cpp diagnosis_test.cpp
            outputs_test.cpp refusals_test.cpp
    LINK tm16xx_harness_parts
    DEPENDS tm16sim)
target_compile_definitions(sim_tests PRIVATE TM16XX_CMAKE="${CMAKE_COMMAND}"
                                             TM16XX_CTEST="${CMAKE_CTEST_COMMAND}")
