option(TM16XX_WITH_STM32 "Build tm16sim-stm32, if Unicorn is found" ON)
if(NOT (TM16XX_WITH_STM32 AND TARGET tm16sim_cortex_m))
    message(STATUS "tm16sim-stm32, which needs Unicorn 2, will not be built")
    return()
endif()

tm16xx_testbench_library(tm16sim_stm32
    SOURCES adc.cpp adc_f0.cpp adc_f1.cpp backup.cpp console.cpp dma.cpp dma_series.cpp exti.cpp
            fabric.cpp flash.cpp gpio.cpp i2c_f0.cpp i2c_f1.cpp i2c_master.cpp mcu.cpp part.cpp
            peripheral.cpp peripheral_clock.cpp pins.cpp rcc.cpp rcc_series.cpp register_map.cpp
            series_f0.cpp series_f1.cpp series_f4.cpp spi.cpp spi_frames.cpp stm32_host.cpp
            system.cpp timer.cpp timer_counter.cpp timer_inputs.cpp usart.cpp usart_series.cpp
    LINK tm16sim_cortex_m tm16sim_i2c)

tm16xx_cpu_program(tm16sim-stm32 tm16sim_stm32)
