tm16xx_testbench_library(tm16sim_i2c
    SOURCES bus.cpp clock_chip.cpp display.cpp eeprom.cpp parts.cpp
    LINK tm16sim_host)
