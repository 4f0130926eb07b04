if(NOT TARGET tm16sim_avr)
    return()
endif()
find_package(nlohmann_json REQUIRED)
tm16xx_add_tests(avr_tests
    SOURCES command_line_test.cpp mcu_test.cpp pins_test.cpp spi_test.cpp
    LINK tm16sim_avr)

if(NOT TM16XX_AVR_GCC)
    return()
endif()
set(TM16XX_FIRMWARE_OUTPUT ${PROJECT_BINARY_DIR}/tests)
foreach(name early_sample no_handler pull_up spi_panel spi_sweep tc8168_keys watchdog)
    tm16xx_avr_firmware(${name} firmware/${name}.c DEPENDS firmware/uno.h)
    add_dependencies(avr_tests firmware_${name})
endforeach()
tm16xx_avr_firmware(tiny firmware/pull_up.c MCU attiny2313 DEPENDS firmware/uno.h)
add_dependencies(avr_tests firmware_tiny)

if(TARGET firmware_counter)
    foreach(format elf hex)
        tm16xx_add_firmware_test(NAME examples/counter_${format}
            FIRMWARE ${PROJECT_BINARY_DIR}/firmware/counter.${format}
            SCENARIO ${PROJECT_SOURCE_DIR}/testbench/examples/firmware/counter/counter.scenario
            OPTIONS --pins stb=7,clk=9,dio=8 --fail-on warning)
    endforeach()
endif()
