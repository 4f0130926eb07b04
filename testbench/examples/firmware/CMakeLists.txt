include(tm16xx-firmware)
set(TM16XX_FIRMWARE_OUTPUT ${PROJECT_BINARY_DIR}/firmware)
file(MAKE_DIRECTORY ${TM16XX_FIRMWARE_OUTPUT})

if(TM16XX_RV32_GCC)
    tm16xx_rv32_firmware(kitchen_timer
        SOURCES kitchen_timer/kitchen_timer.c kitchen_timer/panel_registers.c
        DEPENDS kitchen_timer/panel.h)
    tm16xx_rv32_firmware(kitchen_timer_gpio
        SOURCES kitchen_timer/kitchen_timer.c kitchen_timer/panel_gpio.c
        DEPENDS kitchen_timer/panel.h)
    tm16xx_rv32_firmware(marquee SOURCES marquee/marquee.c)
else()
    message(STATUS "riscv64-unknown-elf-gcc not found: the RV32 examples will not be built")
endif()

if(TM16XX_AVR_GCC AND TM16XX_AVR_OBJCOPY AND TM16XX_ARDUINO_CORE)
    tm16xx_arduino_sketch(counter counter/counter.ino)
else()
    message(STATUS "avr-gcc or the Arduino core not found: the example sketch will not be built")
endif()

if(TM16XX_ARM_GCC AND TM16XX_ARM_OBJCOPY)
    tm16xx_stm32_firmware(stopwatch stm32/stopwatch.c F1)
    tm16xx_hex_file(stopwatch ${TM16XX_ARM_OBJCOPY})
else()
    message(STATUS "arm-none-eabi-gcc not found: the STM32 example will not be built")
endif()

if(TM16XX_INSTALL)
    install(DIRECTORY ${TM16XX_FIRMWARE_OUTPUT}/
            DESTINATION ${CMAKE_INSTALL_DATADIR}/tm16xx/firmware)
endif()
