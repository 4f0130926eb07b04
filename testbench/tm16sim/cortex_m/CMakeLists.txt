if(TARGET tm16sim_unicorn)
    tm16xx_testbench_library(tm16sim_cortex_m
        SOURCES cpu.cpp cpu_exceptions.cpp cycle_clock.cpp instruction_cost.cpp instruction_linearity.cpp
                instruction_reach.cpp nvic.cpp system_control.cpp
        LINK tm16sim_unicorn)
endif()
