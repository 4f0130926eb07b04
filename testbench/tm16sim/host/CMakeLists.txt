tm16xx_testbench_library(tm16sim_host
    SOURCES firmware_kind.cpp interrupt.cpp record_files.cpp
    LINK tm16xx_harness_parts)
