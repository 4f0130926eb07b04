if(NOT TARGET tm16sim_stm32)
    return()
endif()
tm16xx_add_tests(stm32_tests
    SOURCES adc_test.cpp backup_test.cpp command_line_test.cpp core_test.cpp debug_read_test.cpp
            flash_test.cpp i2c_test.cpp peripherals_test.cpp register_map_test.cpp serial_test.cpp
            spi_test.cpp timer_test.cpp two_wire_test.cpp
    LINK tm16sim_stm32)

if(NOT TARGET firmware_stopwatch)
    return()
endif()
set(TM16XX_FIRMWARE_OUTPUT ${PROJECT_BINARY_DIR}/tests)
foreach(name adc cycles exti flash gpio minute mistakes nesting script spi tasks timer two_uarts two_wire usart)
    foreach(series F0 F1 F4)
        tm16xx_stm32_firmware(${name}_${series} firmware/${name}.c ${series}
                              DEPENDS firmware/board.h)
        add_dependencies(stm32_tests firmware_${name}_${series})
    endforeach()
endforeach()
add_dependencies(stm32_tests firmware_stopwatch tm16sim-stm32)

foreach(format elf hex)
    tm16xx_add_firmware_test(NAME examples/stopwatch_${format}
        FIRMWARE ${PROJECT_BINARY_DIR}/firmware/stopwatch.${format}
        SCENARIO ${PROJECT_SOURCE_DIR}/testbench/examples/firmware/stm32/stopwatch.scenario
        OPTIONS --mcu stm32f103c8 --board led-and-key --fail-on warning)
endforeach()
