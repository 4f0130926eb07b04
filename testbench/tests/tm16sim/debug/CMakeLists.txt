if(NOT TARGET tm16sim_debug)
    return()
endif()
tm16xx_add_tests(debug_tests
    SOURCES gdb_test.cpp protocol_test.cpp stacks_test.cpp transparency_test.cpp views_test.cpp
            ../terminal/pseudo_terminal.cpp
    LINK tm16sim_debug test_browser util
    DEPENDS tm16sim)
if(TARGET tm16sim_rv32 AND TARGET tm16sim_cortex_m)
    target_sources(debug_tests PRIVATE frames_test.cpp)
    target_link_libraries(debug_tests PRIVATE tm16sim_rv32 tm16sim_cortex_m)
endif()

set(TM16XX_FIRMWARE_OUTPUT ${PROJECT_BINARY_DIR}/tests)

# Builds debug_<cpu>_<build>.elf for each listed CPU whose compiler and simulator are available.
function(tm16xx_debug_firmware build source)
    cmake_parse_arguments(PARSE_ARGV 2 arg "" "" "CPUS;FLAGS")
    foreach(cpu IN LISTS arg_CPUS)
        set(name debug_${cpu}_${build})
        set(rest FLAGS ${arg_FLAGS} DEPENDS firmware/wires.h ../stm32/firmware/board.h)
        if(cpu STREQUAL "rv32" AND TM16XX_RV32_GCC AND TARGET tm16sim_rv32)
            tm16xx_rv32_firmware(${name} SOURCES firmware/${source} ${rest})
        elseif(cpu STREQUAL "avr" AND TM16XX_AVR_GCC AND TARGET tm16sim_avr)
            tm16xx_avr_firmware(${name} firmware/${source} ${rest})
        elseif(cpu MATCHES "^F" AND TM16XX_ARM_GCC AND TARGET tm16sim_stm32)
            tm16xx_stm32_firmware(${name} firmware/${source} ${cpu} ${rest})
        else()
            continue()
        endif()
        add_dependencies(debug_tests firmware_${name})
    endforeach()
endfunction()

tm16xx_debug_firmware(O0 counter.c CPUS rv32 F0 F1 F4 avr FLAGS -O0)
tm16xx_debug_firmware(O2 counter.c CPUS rv32 F0 F1 F4 avr FLAGS -O2)
tm16xx_debug_firmware(bare counter.c CPUS rv32 F0 F1 F4 avr FLAGS -O2 -g0)
tm16xx_debug_firmware(stripped counter.c CPUS rv32 F1 avr FLAGS -O2 -s)
tm16xx_debug_firmware(crash counter.c CPUS rv32 F1 avr FLAGS -DCRASH -DFIRST_COUNT=1)
tm16xx_debug_firmware(hang counter.c CPUS rv32 F1 avr FLAGS -DHANG)
tm16xx_debug_firmware(spi by_spi.c CPUS F1 avr)
tm16xx_debug_firmware(late late.c CPUS avr)
