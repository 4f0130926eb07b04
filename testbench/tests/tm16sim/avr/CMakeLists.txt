if(NOT TARGET tm16sim_avr)
    return()
endif()
tm16xx_add_tests(avr_tests
    SOURCES causes_test.cpp command_line_test.cpp corrections_test.cpp mcu_test.cpp
            peripherals_test.cpp pins_test.cpp running_ahead_test.cpp spi_test.cpp
            surroundings_test.cpp timers_test.cpp two_wire_test.cpp
    LINK tm16sim_avr)

if(NOT TM16XX_AVR_GCC)
    return()
endif()
set(TM16XX_FIRMWARE_OUTPUT ${PROJECT_BINARY_DIR}/tests)
foreach(name corrections early_sample faults gaps key_poller no_handler pull_up spi_panel
             spi_sweep surroundings tc8168_keys timers two_wire watchdog)
    tm16xx_avr_firmware(${name} firmware/${name}.c DEPENDS firmware/uno.h)
    add_dependencies(avr_tests firmware_${name})
endforeach()
foreach(part atmega328p atmega32 atmega2560)
    tm16xx_avr_firmware(analog_${part} firmware/analog.c MCU ${part} DEPENDS firmware/uno.h)
    add_dependencies(avr_tests firmware_analog_${part})
endforeach()
tm16xx_avr_firmware(tiny firmware/pull_up.c MCU attiny2313 DEPENDS firmware/uno.h)
tm16xx_avr_firmware(shared_ucsrc firmware/shared_ucsrc.c MCU atmega32 DEPENDS firmware/uno.h)
tm16xx_avr_firmware(tiny_pwm firmware/tiny_pwm.c MCU attiny85)
add_dependencies(avr_tests firmware_tiny firmware_tiny_pwm firmware_shared_ucsrc)

if(TARGET firmware_counter)
    tm16xx_arduino_sketch(reboot firmware/reboot.ino)
    add_dependencies(avr_tests firmware_reboot)
    foreach(format elf hex)
        tm16xx_add_firmware_test(NAME examples/counter_${format}
            FIRMWARE ${PROJECT_BINARY_DIR}/firmware/counter.${format}
            SCENARIO ${PROJECT_SOURCE_DIR}/testbench/examples/firmware/counter/counter.scenario
            OPTIONS --pins stb=7,clk=9,dio=8 --fail-on warning)
    endforeach()
endif()
