if(TARGET tm16sim_unicorn)
    tm16xx_testbench_library(tm16sim_cortex_m
        SOURCES core_registers.cpp cpu.cpp cpu_exceptions.cpp cpu_faults.cpp cycle_clock.cpp
                instruction_cost.cpp instruction_linearity.cpp instruction_reach.cpp nvic.cpp
                cpu_debug.cpp stack_effect.cpp system_control.cpp system_tick.cpp
        LINK tm16sim_unicorn)
endif()
