if(NOT TM16XX_BUILD_TOOLS)
    message(FATAL_ERROR "The benchmarks run tm16sim: set TM16XX_BUILD_TOOLS too")
endif()
find_package(benchmark REQUIRED)
include(tm16xx-firmware)

add_executable(tm16bench
    bench.cpp scanners.cpp scan.cpp bus.cpp commands.cpp harness.cpp
    ../differential/reference_chip.cpp
    ../support/files.cpp ../support/process.cpp)
tm16xx_compile_options(tm16bench)
target_include_directories(tm16bench PRIVATE ${PROJECT_SOURCE_DIR}/testbench)
target_compile_definitions(tm16bench PRIVATE
    SC_INCLUDE_DYNAMIC_PROCESSES TM16XX_BINARY_DIR="${PROJECT_BINARY_DIR}")
target_link_libraries(tm16bench PRIVATE tm16xx_harness_parts benchmark::benchmark)

set(TM16XX_FIRMWARE_OUTPUT ${PROJECT_BINARY_DIR}/benchmarks)

if(TARGET tm16sim_rv32 AND TM16XX_RV32_GCC)
    tm16xx_rv32_firmware(refresher SOURCES firmware/refresher.c)
    tm16xx_rv32_firmware(crc_rv32 SOURCES firmware/crc.c)
    tm16xx_rv32_firmware(storing_crc_rv32 SOURCES firmware/crc.c FLAGS -DSTORE)
    target_sources(tm16bench PRIVATE rv32.cpp)
    target_link_libraries(tm16bench PRIVATE tm16sim_rv32)
    add_dependencies(tm16bench firmware_refresher firmware_crc_rv32 firmware_storing_crc_rv32)
endif()

if(TARGET tm16sim_stm32 AND TM16XX_ARM_GCC)
    set(board ../tm16sim/stm32/firmware/board.h)
    tm16xx_stm32_firmware(crc_m3 firmware/crc.c F1 DEPENDS ${board})
    tm16xx_stm32_firmware(polling firmware/blink.c F1 FLAGS -O0 DEPENDS ${board})
    tm16xx_stm32_firmware(sleeping firmware/blink.c F1 FLAGS -O0 -DSLEEP DEPENDS ${board})
    tm16xx_stm32_firmware(storing_crc_m3 firmware/crc.c F1 FLAGS -DSTORE DEPENDS ${board})
    # One iteration of the delay loop takes 14 cycles at -O0, and 4 cycles at -O2.
    set(rounds_O0 12000)
    set(rounds_O2 42000)
    foreach(level O0 O2)
        tm16xx_stm32_firmware(counting_${level} firmware/blink.c F4
                              FLAGS -${level} -DROUNDS_PER_MS=${rounds_${level}} DEPENDS ${board})
        tm16xx_stm32_firmware(sleeping_${level} firmware/blink.c F4
                              FLAGS -${level} -DSLEEP DEPENDS ${board})
        add_dependencies(tm16bench firmware_counting_${level} firmware_sleeping_${level})
    endforeach()
    target_sources(tm16bench PRIVATE stm32.cpp)
    target_link_libraries(tm16bench PRIVATE tm16sim_stm32)
    add_dependencies(tm16bench firmware_crc_m3 firmware_storing_crc_m3 firmware_polling
                     firmware_sleeping)
endif()

if(TARGET tm16sim_avr AND TARGET firmware_counter)
    tm16xx_arduino_sketch(nonstop firmware/nonstop.ino ../../examples/firmware/counter/counter.ino)
    target_sources(tm16bench PRIVATE avr.cpp)
    target_link_libraries(tm16bench PRIVATE tm16sim_avr)
    add_dependencies(tm16bench firmware_counter firmware_nonstop)
endif()
