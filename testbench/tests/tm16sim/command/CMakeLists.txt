tm16xx_add_tests(sim_tests
    SOURCES command_line_test.cpp compatibility_test.cpp diagnosis_test.cpp
            firmware_formats_test.cpp no_advice_test.cpp no_keys_test.cpp outputs_test.cpp
            picture_notes_test.cpp pin_advice_test.cpp refusals_test.cpp two_wire_test.cpp
    LINK tm16xx_harness_parts
    DEPENDS tm16sim)
target_compile_definitions(sim_tests PRIVATE TM16XX_CMAKE="${CMAKE_COMMAND}"
                                             TM16XX_CTEST="${CMAKE_CTEST_COMMAND}")

if(TARGET tm16sim_avr AND TM16XX_AVR_GCC)
    set(TM16XX_FIRMWARE_OUTPUT ${PROJECT_BINARY_DIR}/tests)
    tm16xx_avr_firmware(habits firmware/habits.c DEPENDS ../avr/firmware/uno.h)
    add_dependencies(sim_tests firmware_habits)
endif()
