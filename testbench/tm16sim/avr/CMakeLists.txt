option(TM16XX_WITH_AVR "Build tm16sim-avr, if simavr is found" ON)
pkg_check_modules(TM16XX_SIMAVR IMPORTED_TARGET GLOBAL simavr)
if(NOT (TM16XX_WITH_AVR AND TM16XX_SIMAVR_FOUND AND TARGET tm16sim_debug))
    message(STATUS "tm16sim-avr, which needs libsimavr, will not be built")
    return()
endif()

tm16xx_testbench_library(tm16sim_avr
    SOURCES avr_host.cpp call_tracker.cpp core.cpp core_alarm.cpp core_run.cpp data_access.cpp
            debug_target.cpp debug_target_state.cpp family.cpp mcu.cpp mcu_notes.cpp
            mcu_ports.cpp mcu_spi.cpp pins.cpp spi_master.cpp wait_finder.cpp
            corrections/adc.cpp corrections/corrections.cpp corrections/descriptions.cpp
            corrections/eeprom.cpp corrections/gaps.cpp corrections/interrupts.cpp
            corrections/pin_interrupts.cpp corrections/power.cpp corrections/sleep.cpp
            corrections/timer.cpp corrections/timer_counter.cpp corrections/timer_registers.cpp
            corrections/twi.cpp corrections/usart.cpp
    LINK tm16sim_debug tm16sim_i2c PkgConfig::TM16XX_SIMAVR)

tm16xx_cpu_program(tm16sim-avr tm16sim_avr)
