if(NOT TARGET tm16sim_rv32)
    return()
endif()
tm16xx_add_tests(rv32_tests
    SOURCES command_line_test.cpp cpu_test.cpp quantum_test.cpp soc_header_test.cpp
    LINK tm16sim_rv32)

if(NOT TM16XX_RV32_GCC)
    return()
endif()
set(TM16XX_FIRMWARE_OUTPUT ${PROJECT_BINARY_DIR}/tests)
foreach(name counters interrupts key_wakeup machine_mode odd_text)
    tm16xx_rv32_firmware(${name} SOURCES firmware/${name}.c)
    add_dependencies(rv32_tests firmware_${name})
endforeach()

set(examples ${PROJECT_SOURCE_DIR}/testbench/examples/firmware)
tm16xx_cross_compile(no_script ${TM16XX_RV32_GCC}
    FLAGS -march=rv32imc -mabi=ilp32 -O2 -ffreestanding -nostdlib -I${examples}/soc
          -Ttext=0x80000000 -e start
    SOURCES firmware/no_script.c)
add_dependencies(rv32_tests firmware_no_script)

foreach(name kitchen_timer kitchen_timer_gpio)
    tm16xx_add_firmware_test(NAME examples/${name}
        FIRMWARE ${PROJECT_BINARY_DIR}/firmware/${name}.elf
        SCENARIO ${examples}/kitchen_timer/kitchen_timer.scenario
        CHIPS tm1628 tc1628s fd628
        OPTIONS --fail-on warning)
endforeach()
tm16xx_add_firmware_test(NAME examples/kitchen_timer_alarm
    FIRMWARE ${PROJECT_BINARY_DIR}/firmware/kitchen_timer.elf
    SCENARIO ${examples}/kitchen_timer/alarm.scenario
    OPTIONS --fail-on warning)
tm16xx_add_firmware_test(NAME examples/marquee
    FIRMWARE ${PROJECT_BINARY_DIR}/firmware/marquee.elf
    SCENARIO ${examples}/marquee/marquee.scenario
    BOARD tc8168-32
    OPTIONS --fail-on warning)
