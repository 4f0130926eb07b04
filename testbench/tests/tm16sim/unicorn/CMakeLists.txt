if(NOT TARGET tm16sim_rv32 OR NOT TARGET tm16sim_stm32)
    return()
endif()
tm16xx_add_tests(unicorn_tests
    SOURCES decoders_test.cpp memory_limit_test.cpp shortcuts_test.cpp
    LINK tm16sim_rv32 tm16sim_stm32)
add_dependencies(unicorn_tests tm16sim)

set(TM16XX_FIRMWARE_OUTPUT ${PROJECT_BINARY_DIR}/tests)
foreach(level O0 O2)
    if(TM16XX_RV32_GCC)
        tm16xx_rv32_firmware(loops_rv32_${level} SOURCES firmware/loops.c FLAGS -${level}
                             DEPENDS firmware/machine.h)
        add_dependencies(unicorn_tests firmware_loops_rv32_${level})
    endif()
    if(TM16XX_ARM_GCC)
        foreach(series F0 F1 F4)
            tm16xx_stm32_firmware(loops_${series}_${level} firmware/loops.c ${series} FLAGS -${level}
                                  DEPENDS firmware/machine.h ../stm32/firmware/board.h)
            add_dependencies(unicorn_tests firmware_loops_${series}_${level})
        endforeach()
    endif()
endforeach()
