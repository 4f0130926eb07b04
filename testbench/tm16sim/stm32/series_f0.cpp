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
        {{0x2000'0000, 32 << 10}},
        'F',
        {
            {"GPIOA", 0x4800'0000, gpio_f4, {ahb, 17}},
            {"GPIOB", 0x4800'0400, gpio_f4, {ahb, 18}},
            {"GPIOC", 0x4800'0800, gpio_f4, {ahb, 19}},
            {"GPIOD", 0x4800'0C00, gpio_f4, {ahb, 20}},
            {"GPIOE", 0x4800'1000, gpio_f4, {ahb, 21}},
            {"GPIOF", 0x4800'1400, gpio_f4, {ahb, 22}},
            {"RCC", 0x4002'1000, rcc_f0},
            {"FLASH", 0x4002'2000, flash_f1},
            {"SYSCFG", 0x4001'0000, syscfg_f0, {apb2, 0}},
            {"EXTI", 0x4001'0400, exti, {}, {5, 5, 6, 6, 7, 7, 7, 7, 7, 7, 7, 7, 7, 7, 7, 7}},
            {"USART1", 0x4001'3800, usart_f0, {apb2, 14}, {27}},
            {"USART2", 0x4000'4400, usart_f0, {apb1, 17}, {28}},
            {"USART3", 0x4000'4800, usart_f0, {apb1, 18}, {29}},
            {"USART4", 0x4000'4C00, usart_f0, {apb1, 19}, {29}},
            {"TIM1", 0x4001'2C00, timer_16, {apb2, 11}, {13, 14}},
            {"TIM2", 0x4000'0000, timer_32, {apb1, 0}, {15}},
            {"TIM3", 0x4000'0400, timer_16, {apb1, 1}, {16}},
            {"TIM6", 0x4000'1000, timer_16, {apb1, 4}, {17}},
            {"TIM7", 0x4000'1400, timer_16, {apb1, 5}, {18}},
            {"TIM14", 0x4000'2000, timer_16, {apb1, 8}, {19}},
            {"TIM15", 0x4001'4000, timer_16, {apb2, 16}, {20}},
            {"TIM16", 0x4001'4400, timer_16, {apb2, 17}, {21}},
            {"TIM17", 0x4001'4800, timer_16, {apb2, 18}, {22}},
            {"SPI1", 0x4001'3000, spi_f0, {apb2, 12}, {25}},
            {"SPI2", 0x4000'3800, spi_f0, {apb1, 14}, {26}},
            {"DMA1", 0x4002'0000, dma_f1, {ahb, 0}, {9, 10, 10, 11, 11, 11, 11}},
            {"DMA2", 0x4002'0400, dma_f1, {ahb, 1}, {10, 10, 11, 11, 11}},
            {"ADC", 0x4001'2400, adc_f0, {apb2, 9}, {12}},
            {"PWR", 0x4000'7000, storage},
            {"DBGMCU", 0x4001'5800, storage},
            {"system memory", 0x1FFF'EC00, storage, {}, {}, 0x1000},
            {"RTC", 0x4000'2800},
            {"WWDG", 0x4000'2C00},
            {"IWDG", 0x4000'3000},
            {"USART5", 0x4000'5000},
            {"I2C1", 0x4000'5400},
            {"I2C2", 0x4000'5800},
            {"USB", 0x4000'5C00},
            {"CAN", 0x4000'6400},
            {"CRS", 0x4000'6C00},
            {"DAC", 0x4000'7400},
            {"CEC", 0x4000'7800},
            {"USART6", 0x4001'1400},
            {"CRC", 0x4002'3000},
            {"TSC", 0x4002'4000},
        },
        {
            {"SPI1", 0xF, 0, {{{'A', 4}, {'A', 5}, {'A', 6}, {'A', 7}}}},
            {"SPI1", 0xF, 0, {{{'A', 15}, {'B', 3}, {'B', 4}, {'B', 5}}}},
            {"SPI2", 0xF, 0, {{{'B', 12}, {'B', 13}, {'B', 14}, {'B', 15}}}},
            {"SPI1", 0xF, 0, {{{'B', 12}, {'B', 13}, {'B', 14}, {'B', 15}}}},
        },
        {
            {0x4800'0000, 0x2800'0000}, // GPIOA_MODER: the debug pins
            {0x4800'000C, 0x2400'0000}, // GPIOA_PUPDR
            {0x4002'1000, 0x0000'0081}, // RCC_CR
            {0x4002'1014, 0x0000'0014}, // RCC_AHBENR
            {0x4002'1024, 0x0C00'0000}, // RCC_CSR
            {0x4002'2010, 0x0000'0080}, // FLASH_CR
            {0x1FFF'F7B8, 0x05D1'06EF}, // VREFINT_CAL and TS_CAL1, typical
            {0x1FFF'F7C0, 0x0544'0000}, // TS_CAL2
        },
    };
    return table;
}

} // namespace tm16sim::stm32
