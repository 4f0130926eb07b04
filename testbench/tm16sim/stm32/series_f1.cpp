// This file describes the STM32F1 series. The struct `series` in series.hpp explains the fields.

#include "tm16sim/stm32/series.hpp"

namespace tm16sim::stm32 {

const series& series_f1() {
    enum enable_register : std::uint32_t { ahb = 0x14, apb2 = 0x18, apb1 = 0x1C };
    static const series table{
        "STM32F1",
        {"100", "101", "102", "103", "105", "107"},
        cortex_m::core_kind::m3,
        72'000'000,  // max_hz
        24'000'000,  // hz_per_wait_state
        8,           // flash_line_bytes
        1024 << 10,  // flash_size
        0x1FFF'F7E0, // flash_size_register
        0x1FFF'F7E8, // unique_id_register
        {{0x2000'0000, 96 << 10}},
        'G',
        {
            {"GPIOA", 0x4001'0800, gpio_f1, {apb2, 2}},
            {"GPIOB", 0x4001'0C00, gpio_f1, {apb2, 3}},
            {"GPIOC", 0x4001'1000, gpio_f1, {apb2, 4}},
            {"GPIOD", 0x4001'1400, gpio_f1, {apb2, 5}},
            {"GPIOE", 0x4001'1800, gpio_f1, {apb2, 6}},
            {"GPIOF", 0x4001'1C00, gpio_f1, {apb2, 7}},
            {"GPIOG", 0x4001'2000, gpio_f1, {apb2, 8}},
            {"RCC", 0x4002'1000, rcc_f1},
            {"FLASH", 0x4002'2000, flash_f1, {}, {4}},
            {"AFIO", 0x4001'0000, afio_f1, {apb2, 0}},
            {"EXTI",
             0x4001'0400,
             exti,
             {},
             {6, 7, 8, 9, 10, 23, 23, 23, 23, 23, 40, 40, 40, 40, 40, 40, 1, 41}},
            {"USART1", 0x4001'3800, usart_f1, {apb2, 14}, {37}},
            {"USART2", 0x4000'4400, usart_f1, {apb1, 17}, {38}},
            {"USART3", 0x4000'4800, usart_f1, {apb1, 18}, {39}},
            {"UART4", 0x4000'4C00, usart_f1, {apb1, 19}, {52}},
            {"UART5", 0x4000'5000, usart_f1, {apb1, 20}, {53}},
            {"TIM1", 0x4001'2C00, timer, {apb2, 11}, {25, 27}},
            {"TIM8", 0x4001'3400, timer, {apb2, 13}, {44, 46}},
            {"TIM2", 0x4000'0000, timer, {apb1, 0}, {28}},
            {"TIM3", 0x4000'0400, timer, {apb1, 1}, {29}},
            {"TIM4", 0x4000'0800, timer, {apb1, 2}, {30}},
            {"TIM5", 0x4000'0C00, timer, {apb1, 3}, {50}},
            {"TIM6", 0x4000'1000, timer, {apb1, 4}, {54}},
            {"TIM7", 0x4000'1400, timer, {apb1, 5}, {55}},
            {"TIM9", 0x4001'4C00, timer, {apb2, 19}, {24}},
            {"TIM10", 0x4001'5000, timer, {apb2, 20}, {25}},
            {"TIM11", 0x4001'5400, timer, {apb2, 21}, {26}},
            {"TIM12", 0x4000'1800, timer, {apb1, 6}, {43}},
            {"TIM13", 0x4000'1C00, timer, {apb1, 7}, {44}},
            {"TIM14", 0x4000'2000, timer, {apb1, 8}, {45}},
            {"TIM15", 0x4001'4000, timer, {apb2, 16}, {24}},
            {"TIM16", 0x4001'4400, timer, {apb2, 17}, {25}},
            {"TIM17", 0x4001'4800, timer, {apb2, 18}, {26}},
            {"SPI1", 0x4001'3000, spi_f1, {apb2, 12}, {35}},
            {"SPI2", 0x4000'3800, spi_f1, {apb1, 14}, {36}},
            {"SPI3", 0x4000'3C00, spi_f1, {apb1, 15}, {51}},
            {"DMA1", 0x4002'0000, dma_f1, {ahb, 0}, {11, 12, 13, 14, 15, 16, 17}},
            {"DMA2", 0x4002'0400, dma_f1, {ahb, 1}, {56, 57, 58, 59, 59}},
            {"ADC1", 0x4001'2400, adc_f1, {apb2, 9}, {18}},
            {"ADC2", 0x4001'2800, adc_f1, {apb2, 10}, {18}},
            {"I2C1", 0x4000'5400, i2c_f1, {apb1, 21}, {31, 32}},
            {"I2C2", 0x4000'5800, i2c_f1, {apb1, 22}, {33, 34}},
            {"RTC", 0x4000'2800, rtc_f1, {}, {3}},
            {"PWR", 0x4000'7000, pwr, {apb1, 28}},
            {"BKP", 0x4000'6C00, bkp_f1, {apb1, 27}},
            {"DBGMCU", 0xE004'2000, dbgmcu},
            {"system memory", 0x1FFF'F000, system_memory, {}, {}, 0x1000},
            {"FSMC", 0xA000'0000, nullptr, {}, {}, 0x1000},
            {"USB OTG", 0x5000'0000, nullptr, {}, {}, 0x40000},
            {"WWDG", 0x4000'2C00},
            {"IWDG", 0x4000'3000},
            {"USB", 0x4000'5C00},
            {"CAN1", 0x4000'6400},
            {"CAN2", 0x4000'6800},
            {"DAC", 0x4000'7400},
            {"ADC3", 0x4001'3C00},
            {"SDIO", 0x4001'8000},
            {"CRC", 0x4002'3000},
            {"ETH", 0x4002'8000},
        },
        {
            {"SPI1", 1, 0, {{{'A', 4}, {'A', 5}, {'A', 6}, {'A', 7}}}},
            {"SPI1", 1, 1, {{{'A', 15}, {'B', 3}, {'B', 4}, {'B', 5}}}},
            {"SPI2", 0, 0, {{{'B', 12}, {'B', 13}, {'B', 14}, {'B', 15}}}},
            {"SPI3", 1U << 28U, 0, {{{'A', 15}, {'B', 3}, {'B', 4}, {'B', 5}}}},
            {"SPI3", 1U << 28U, 1U << 28U, {{{'A', 4}, {'C', 10}, {'C', 11}, {'C', 12}}}},
            {"TIM1", 0x80, 0, {{{'A', 8}, {'A', 9}, {'A', 10}, {'A', 11}}}},
            {"TIM1", 0xC0, 0xC0, {{{'E', 9}, {'E', 11}, {'E', 13}, {'E', 14}}}},
            {"TIM2", 0x300, 0, {{{'A', 0}, {'A', 1}, {'A', 2}, {'A', 3}}}},
            {"TIM2", 0x300, 0x100, {{{'A', 15}, {'B', 3}, {'A', 2}, {'A', 3}}}},
            {"TIM2", 0x300, 0x200, {{{'A', 0}, {'A', 1}, {'B', 10}, {'B', 11}}}},
            {"TIM2", 0x300, 0x300, {{{'A', 15}, {'B', 3}, {'B', 10}, {'B', 11}}}},
            {"TIM3", 0xC00, 0, {{{'A', 6}, {'A', 7}, {'B', 0}, {'B', 1}}}},
            {"TIM3", 0xC00, 0x800, {{{'B', 4}, {'B', 5}, {'B', 0}, {'B', 1}}}},
            {"TIM3", 0xC00, 0xC00, {{{'C', 6}, {'C', 7}, {'C', 8}, {'C', 9}}}},
            {"TIM4", 0x1000, 0, {{{'B', 6}, {'B', 7}, {'B', 8}, {'B', 9}}}},
            {"TIM4", 0x1000, 0x1000, {{{'D', 12}, {'D', 13}, {'D', 14}, {'D', 15}}}},
            {"TIM5", 0, 0, {{{'A', 0}, {'A', 1}, {'A', 2}, {'A', 3}}}},
            {"TIM8", 0, 0, {{{'C', 6}, {'C', 7}, {'C', 8}, {'C', 9}}}},
        },
        {
            {"ADC1", "DMA1", {{1}}},
            {"SPI1", "DMA1", {{2}}, {{3}}},
            {"SPI2", "DMA1", {{4}}, {{5}}},
            {"SPI3", "DMA2", {{1}}, {{2}}},
            {"USART1", "DMA1", {{5}}, {{4}}},
            {"USART2", "DMA1", {{6}}, {{7}}},
            {"USART3", "DMA1", {{3}}, {{2}}},
            {"UART4", "DMA2", {{3}}, {{5}}},
            {"I2C1", "DMA1", {{7}}, {{6}}},
            {"I2C2", "DMA1", {{5}}, {{4}}},
        },
        {
            {0x1FFF'F800, 0x00FF'5AA5}, // The factory values of the option bytes
            {0x1FFF'F804, 0x00FF'00FF},
            {0x1FFF'F808, 0x00FF'00FF},
            {0x1FFF'F80C, 0x00FF'00FF},
            {0x4002'2000, 0x0000'0030}, // FLASH_ACR
            {0x4002'201C, 0x03FF'FFFC}, // FLASH_OBR
        },
        {{apb2, 0x0C}, {apb1, 0x10}},
        9000, // systick_calibration
    };
    return table;
}

} // namespace tm16sim::stm32
