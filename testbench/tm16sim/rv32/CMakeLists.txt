option(TM16XX_WITH_RV32 "Build tm16sim-rv32, if Unicorn is found" ON)
if(NOT (TM16XX_WITH_RV32 AND TARGET tm16sim_unicorn))
    message(STATUS "tm16sim-rv32, which needs Unicorn 2, will not be built")
    return()
endif()

tm16xx_testbench_library(tm16sim_rv32
    SOURCES cpu.cpp cpu_debug.cpp cpu_system.cpp decoder.cpp rv32_host.cpp soc.cpp stack_effect.cpp
            timer.cpp
    LINK tm16sim_unicorn)

tm16xx_cpu_program(tm16sim-rv32 tm16sim_rv32)
