tm16xx_add_tests(live_tests
    SOURCES browser_test.cpp debugging_test.cpp key_queue_test.cpp server_test.cpp
    LINK tm16xx_harness_parts test_browser
    DEPENDS tm16sim)

if(TM16XX_RV32_GCC)
    set(TM16XX_FIRMWARE_OUTPUT ${PROJECT_BINARY_DIR}/tests)
    set(timer ${PROJECT_SOURCE_DIR}/testbench/examples/firmware/kitchen_timer)
    tm16xx_rv32_firmware(crash_on_key
        SOURCES firmware/crash_on_key.c ${timer}/panel_registers.c
        FLAGS -I${timer})
    add_dependencies(live_tests firmware_crash_on_key)
endif()
