# These functions cross-compile firmware as part of the host's build. Each function creates a target
# firmware_<name>, which writes <name>.elf into the folder TM16XX_FIRMWARE_OUTPUT.

find_program(TM16XX_RV32_GCC
             NAMES riscv64-unknown-elf-gcc riscv32-unknown-elf-gcc riscv-none-elf-gcc)
find_program(TM16XX_ARM_GCC arm-none-eabi-gcc)
find_program(TM16XX_ARM_OBJCOPY arm-none-eabi-objcopy)
find_program(TM16XX_AVR_GCC avr-gcc)
find_program(TM16XX_AVR_OBJCOPY avr-objcopy)
find_path(TM16XX_ARDUINO_CORE cores/arduino/Arduino.h
          PATHS /usr/share/arduino/hardware/arduino/avr)

# Compiles and links one firmware. It passes -gdwarf-4, because with a plain -g, avr-gcc writes debug
# information in the STABS format, which tm16sim cannot read.
function(tm16xx_cross_compile name compiler)
    cmake_parse_arguments(PARSE_ARGV 2 arg "" "" "FLAGS;SOURCES;LINK;DEPENDS")
    list(TRANSFORM arg_SOURCES PREPEND ${CMAKE_CURRENT_SOURCE_DIR}/ REGEX "^[^/]")
    set(elf ${TM16XX_FIRMWARE_OUTPUT}/${name}.elf)
    file(MAKE_DIRECTORY ${TM16XX_FIRMWARE_OUTPUT})
    add_custom_command(OUTPUT ${elf}
        COMMAND ${compiler} -Wall -Wextra -Wconversion $<$<BOOL:${TM16XX_WERROR}>:-Werror>
                -gdwarf-4 -ffunction-sections -fdata-sections -Wl,--gc-sections
                ${arg_FLAGS} ${arg_SOURCES} ${arg_LINK} -o ${elf}
        DEPENDS ${arg_SOURCES} ${arg_DEPENDS}
        COMMAND_EXPAND_LISTS VERBATIM)
    add_custom_target(firmware_${name} ALL DEPENDS ${elf})
endfunction()

# tm16xx_rv32_firmware(<name> SOURCES <file>... [FLAGS <flag>...] [DEPENDS <header>...])
# Builds firmware for the RV32 SoC. It needs TM16XX_RV32_GCC.
function(tm16xx_rv32_firmware name)
    cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SOURCES;FLAGS;DEPENDS")
    set(soc ${PROJECT_SOURCE_DIR}/testbench/examples/firmware/soc)
    tm16xx_cross_compile(${name} ${TM16XX_RV32_GCC}
        FLAGS -march=rv32imc -mabi=ilp32 -O2 -ffreestanding -nostdlib -I${soc} -T${soc}/soc.ld
              ${arg_FLAGS}
        SOURCES ${soc}/start.c ${arg_SOURCES}
        LINK -lgcc
        DEPENDS ${soc}/soc.h ${soc}/soc.ld ${arg_DEPENDS})
endfunction()

# tm16xx_stm32_firmware(<name> <file> <F0|F1|F4> [FLAGS <flag>...] [DEPENDS <header>...])
# Builds firmware for an STM32 of the given series. It needs TM16XX_ARM_GCC.
function(tm16xx_stm32_firmware name source series)
    cmake_parse_arguments(PARSE_ARGV 3 arg "" "" "FLAGS;DEPENDS")
    set(start ${PROJECT_SOURCE_DIR}/testbench/examples/firmware/stm32)
    set(core_F0 -mcpu=cortex-m0)
    set(core_F1 -mcpu=cortex-m3)
    set(core_F4 -mcpu=cortex-m4 -mfloat-abi=hard -mfpu=fpv4-sp-d16)
    tm16xx_cross_compile(${name} ${TM16XX_ARM_GCC}
        FLAGS ${core_${series}} -D${series} -O2 -ffreestanding -nostdlib -I${start}
              -T${start}/stm32.ld ${arg_FLAGS}
        SOURCES ${start}/start.c ${source}
        LINK -lgcc
        DEPENDS ${start}/stm32.ld ${start}/cortex_m.h ${arg_DEPENDS})
endfunction()

# tm16xx_hex_file(<name> <objcopy>)
# Converts the firmware <name>.elf to <name>.hex, in the Intel HEX format.
function(tm16xx_hex_file name objcopy)
    set(output ${TM16XX_FIRMWARE_OUTPUT}/${name})
    add_custom_command(OUTPUT ${output}.elf APPEND
        COMMAND ${objcopy} -O ihex -R .eeprom ${output}.elf ${output}.hex)
endfunction()

# tm16xx_avr_firmware(<name> <file> [MCU <part>] [FLAGS <flag>...] [DEPENDS <header>...])
# Builds firmware for an AVR that runs at 16 MHz. It needs TM16XX_AVR_GCC.
function(tm16xx_avr_firmware name source)
    cmake_parse_arguments(PARSE_ARGV 2 arg "" "MCU" "FLAGS;DEPENDS")
    if(NOT arg_MCU)
        set(arg_MCU atmega328p)
    endif()
    tm16xx_cross_compile(${name} ${TM16XX_AVR_GCC}
        FLAGS -mmcu=${arg_MCU} -DF_CPU=16000000UL -Os ${arg_FLAGS}
        SOURCES ${source}
        DEPENDS ${arg_DEPENDS})
endfunction()

# tm16xx_arduino_sketch(<name> <file> [<included file>...])
# Builds a sketch for the Arduino Uno, as both <name>.elf and <name>.hex. It needs TM16XX_AVR_GCC,
# TM16XX_AVR_OBJCOPY and TM16XX_ARDUINO_CORE.
function(tm16xx_arduino_sketch name sketch)
    set(core ${TM16XX_ARDUINO_CORE}/cores/arduino)
    # Debian's core uses DECIMAL_DIG, which this compiler's float.h hides from C++.
    set(flags -mmcu=atmega328p -DF_CPU=16000000UL -DARDUINO=10819 -DARDUINO_ARCH_AVR
              -DDECIMAL_DIG=__DECIMAL_DIG__ -Os -gdwarf-4 -ffunction-sections -fdata-sections
              -std=gnu++11 -fno-exceptions -fno-threadsafe-statics
              -I${core} -I${TM16XX_ARDUINO_CORE}/variants/standard)

    # Only the parts of the Arduino core that the project's sketches use are compiled.
    set(objects "")
    foreach(part abi.cpp HardwareSerial.cpp HardwareSerial0.cpp hooks.c main.cpp Print.cpp wiring.c
                 wiring_digital.c wiring_shift.c WMath.cpp)
        set(object ${CMAKE_CURRENT_BINARY_DIR}/${name}-${part}.o)
        add_custom_command(OUTPUT ${object}
            COMMAND ${TM16XX_AVR_GCC} ${flags} -w -c ${core}/${part} -o ${object}
            VERBATIM)
        list(APPEND objects ${object})
    endforeach()

    tm16xx_cross_compile(${name} ${TM16XX_AVR_GCC}
        FLAGS ${flags} ${objects} -include Arduino.h -x c++
        SOURCES ${sketch}
        DEPENDS ${objects} ${ARGN})
    tm16xx_hex_file(${name} ${TM16XX_AVR_OBJCOPY})
endfunction()
