// This file describes the STM32F0 series. The struct `series` in series.hpp explains the fields.

#include "tm16sim/stm32/series.hpp"

namespace tm16sim::stm32 {

const series& series_f0() {
    enum enable_register : std::uint32_t { ahb = 0x14, apb2 = 0x18, apb1 = 0x1C };
    static const series table{
        "STM32F0",
        {"030", "031", "038", "042", "048", "051", "058", "070", "071", "072", "078", "091", "098"},
        cortex_m::core_kind::m0,
        48'000'000,  // max_hz
        24'000'000,  // hz_per_wait_state
        4,           // flash_line_bytes
        256 << 10,   // flash_size
        0x1FFF'F7CC, // flash_size_register
        0x1FFF'F7AC, // unique_id_register
        {{0x2000'0000, 32 << 10}},
        'F',
        {
            {"GPIOA", 0x4800'0000, gpio_f0, {ahb, 17}},
            {"GPIOB", 0x4800'0400, gpio_f0, {ahb, 18}},
            {"GPIOC", 0x4800'0800, gpio_f0, {ahb, 19}},
            {"GPIOD", 0x4800'0C00, gpio_f0, {ahb, 20}},
            {"GPIOE", 0x4800'1000, gpio_f0, {ahb, 21}},
            {"GPIOF", 0x4800'1400, gpio_f0, {ahb, 22}},
            {"RCC", 0x4002'1000, rcc_f0},
            {"FLASH", 0x4002'2000, flash_f1, {}, {3}},
            {"SYSCFG", 0x4001'0000, syscfg_f0, {apb2, 0}},
            {"EXTI", 0x4001'0400, exti, {}, {5, 5, 6, 6, 7, 7, 7, 7, 7, 7, 7, 7, 7, 7, 7, 7}},
            {"USART1", 0x4001'3800, usart_f0, {apb2, 14}, {27}},
            {"USART2", 0x4000'4400, usart_f0, {apb1, 17}, {28}},
            {"USART3", 0x4000'4800, usart_f0, {apb1, 18}, {29}},
            {"USART4", 0x4000'4C00, usart_f0, {apb1, 19}, {29}},
            {"USART5", 0x4000'5000, usart_f0, {apb1, 20}, {29}},
            {"USART6", 0x4001'1400, usart_f0, {apb2, 5}, {29}},
            {"TIM1", 0x4001'2C00, timer, {apb2, 11}, {13, 14}},
            {"TIM2", 0x4000'0000, timer, {apb1, 0}, {15}},
            {"TIM3", 0x4000'0400, timer, {apb1, 1}, {16}},
            {"TIM6", 0x4000'1000, timer, {apb1, 4}, {17}},
            {"TIM7", 0x4000'1400, timer, {apb1, 5}, {18}},
            {"TIM14", 0x4000'2000, timer, {apb1, 8}, {19}},
            {"TIM15", 0x4001'4000, timer, {apb2, 16}, {20}},
            {"TIM16", 0x4001'4400, timer, {apb2, 17}, {21}},
            {"TIM17", 0x4001'4800, timer, {apb2, 18}, {22}},
            {"SPI1", 0x4001'3000, spi_f0, {apb2, 12}, {25}},
            {"SPI2", 0x4000'3800, spi_f0, {apb1, 14}, {26}},
            {"DMA1", 0x4002'0000, dma_f1, {ahb, 0}, {9, 10, 10, 11, 11, 11, 11}},
            {"DMA2", 0x4002'0400, dma_f1, {ahb, 1}, {10, 10, 11, 11, 11}},
            {"ADC", 0x4001'2400, adc_f0, {apb2, 9}, {12}},
            {"I2C1", 0x4000'5400, i2c_f0, {apb1, 21}, {23}},
            {"I2C2", 0x4000'5800, i2c_f0, {apb1, 22}, {24}},
            {"RTC", 0x4000'2800, rtc_f0},
            {"PWR", 0x4000'7000, pwr, {apb1, 28}},
            {"DBGMCU", 0x4001'5800, dbgmcu},
            {"system memory", 0x1FFF'EC00, system_memory, {}, {}, 0x1000},
            {"WWDG", 0x4000'2C00},
            {"IWDG", 0x4000'3000},
            {"USB", 0x4000'5C00},
            {"CAN", 0x4000'6400},
            {"CRS", 0x4000'6C00},
            {"DAC", 0x4000'7400},
            {"CEC", 0x4000'7800},
            {"CRC", 0x4002'3000},
            {"TSC", 0x4002'4000},
        },
        {
            {"SPI1", 0xF, 0, {{{'A', 4}, {'A', 5}, {'A', 6}, {'A', 7}}}},
            {"SPI1", 0xF, 0, {{{'A', 15}, {'B', 3}, {'B', 4}, {'B', 5}}}},
            {"SPI2", 0xF, 0, {{{'B', 12}, {'B', 13}, {'B', 14}, {'B', 15}}}},
            {"SPI1", 0xF, 0, {{{'B', 12}, {'B', 13}, {'B', 14}, {'B', 15}}}},
            {"TIM1", 0xF, 2, {{{'A', 8}, {'A', 9}, {'A', 10}, {'A', 11}}}},
            {"TIM2", 0xF, 2, {{{'A', 0}, {'A', 1}, {'A', 2}, {'A', 3}}}},
            {"TIM2", 0xF, 2, {{{'A', 15}, {'B', 3}, {'B', 10}, {'B', 11}}}},
            {"TIM2", 0xF, 2, {{{'A', 5}, {'A', 1}, {'A', 2}, {'A', 3}}}},
            {"TIM3", 0xF, 1, {{{'A', 6}, {'A', 7}, {'B', 0}, {'B', 1}}}},
            {"TIM3", 0xF, 1, {{{'B', 4}, {'B', 5}, {'B', 0}, {'B', 1}}}},
            {"TIM3", 0xF, 0, {{{'C', 6}, {'C', 7}, {'C', 8}, {'C', 9}}}},
        },
        // These are the DMA routes. Where a request has two channels, a real MCU uses the second
        // only if the firmware sets a remap bit in SYSCFG_CFGR1. The model does not check that bit.
        {
            {"ADC", "DMA1", {{1}, {2}}},
            {"SPI1", "DMA1", {{2}}, {{3}}},
            {"SPI2", "DMA1", {{4}, {6}}, {{5}, {7}}},
            {"USART1", "DMA1", {{3}, {5}}, {{2}, {4}}},
            {"USART2", "DMA1", {{5}, {6}}, {{4}, {7}}},
            {"USART3", "DMA1", {{6}, {3}}, {{7}, {2}}},
            {"USART4", "DMA1", {{6}}, {{7}}},
            {"I2C1", "DMA1", {{3}, {7}}, {{2}, {6}}},
            {"I2C2", "DMA1", {{5}}, {{4}}},
        },
        {
            {0x4800'0000, 0x2800'0000}, // GPIOA_MODER: the debug pins
            {0x4800'000C, 0x2400'0000}, // GPIOA_PUPDR
            {0x1FFF'F7B8, 0x05D1'06EF}, // Typical values of VREFINT_CAL and TS_CAL1
            {0x1FFF'F7C0, 0x0544'0000}, // TS_CAL2
            {0x1FFF'F800, 0x00FF'55AA}, // The factory values of the option bytes
            {0x1FFF'F804, 0x00FF'00FF},
            {0x1FFF'F808, 0x00FF'00FF},
            {0x1FFF'F80C, 0x00FF'00FF},
            {0x4002'201C, 0xFFFF'FF00}, // FLASH_OBR
        },
        {{ahb, 0x28}, {apb2, 0x0C}, {apb1, 0x10}},
        0x4000'1770, // systick_calibration
    };
    return table;
}

} // namespace tm16sim::stm32
