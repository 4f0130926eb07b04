option(TM16XX_WITH_RV32 "Build tm16sim-rv32, if Unicorn is found" ON)
pkg_check_modules(TM16XX_UNICORN IMPORTED_TARGET GLOBAL unicorn>=2)
if(NOT (TM16XX_WITH_RV32 AND TM16XX_UNICORN_FOUND AND TARGET tm16sim_cpu))
    message(STATUS "tm16sim-rv32, which needs Unicorn 2, will not be built")
    return()
endif()

tm16xx_testbench_library(tm16sim_rv32
    SOURCES cpu.cpp cpu_system.cpp rv32_host.cpp soc.cpp timer.cpp
    LINK tm16sim_cpu PkgConfig::TM16XX_UNICORN)

tm16xx_cpu_program(tm16sim-rv32 tm16sim_rv32)
