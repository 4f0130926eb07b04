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
            {"FLASH", 0x4002'2000, flash_f1},
            {"AFIO", 0x4001'0000, afio_f1, {apb2, 0}},
            {"EXTI",
             0x4001'0400,
             exti,
             {},
             {6, 7, 8, 9, 10, 23, 23, 23, 23, 23, 40, 40, 40, 40, 40, 40}},
            {"USART1", 0x4001'3800, usart_f1, {apb2, 14}, {37}},
            {"USART2", 0x4000'4400, usart_f1, {apb1, 17}, {38}},
            {"USART3", 0x4000'4800, usart_f1, {apb1, 18}, {39}},
            {"UART4", 0x4000'4C00, usart_f1, {apb1, 19}, {52}},
            {"UART5", 0x4000'5000, usart_f1, {apb1, 20}, {53}},
            {"TIM1", 0x4001'2C00, timer_16, {apb2, 11}, {25, 27}},
            {"TIM8", 0x4001'3400, timer_16, {apb2, 13}, {44, 46}},
            {"TIM2", 0x4000'0000, timer_16, {apb1, 0}, {28}},
            {"TIM3", 0x4000'0400, timer_16, {apb1, 1}, {29}},
            {"TIM4", 0x4000'0800, timer_16, {apb1, 2}, {30}},
            {"TIM5", 0x4000'0C00, timer_16, {apb1, 3}, {50}},
            {"TIM6", 0x4000'1000, timer_16, {apb1, 4}, {54}},
            {"TIM7", 0x4000'1400, timer_16, {apb1, 5}, {55}},
            {"TIM12", 0x4000'1800, timer_16, {apb1, 6}, {43}},
            {"TIM13", 0x4000'1C00, timer_16, {apb1, 7}, {44}},
            {"TIM14", 0x4000'2000, timer_16, {apb1, 8}, {45}},
            {"TIM15", 0x4001'4000, timer_16, {apb2, 16}, {24}},
            {"TIM16", 0x4001'4400, timer_16, {apb2, 17}, {25}},
            {"TIM17", 0x4001'4800, timer_16, {apb2, 18}, {26}},
            {"SPI1", 0x4001'3000, spi_f1, {apb2, 12}, {35}},
            {"SPI2", 0x4000'3800, spi_f1, {apb1, 14}, {36}},
            {"SPI3", 0x4000'3C00, spi_f1, {apb1, 15}, {51}},
            {"DMA1", 0x4002'0000, dma_f1, {ahb, 0}, {11, 12, 13, 14, 15, 16, 17}},
            {"DMA2", 0x4002'0400, dma_f1, {ahb, 1}, {56, 57, 58, 59, 59}},
            {"ADC1", 0x4001'2400, adc_f1, {apb2, 9}, {18}},
            {"ADC2", 0x4001'2800, adc_f1, {apb2, 10}, {18}},
            {"PWR", 0x4000'7000, storage},
            {"BKP", 0x4000'6C00, storage},
            {"system memory", 0x1FFF'F000, storage, {}, {}, 0x1000},
            {"FSMC", 0xA000'0000, nullptr, {}, {}, 0x1000},
            {"USB OTG", 0x5000'0000, nullptr, {}, {}, 0x40000},
            {"RTC", 0x4000'2800},
            {"WWDG", 0x4000'2C00},
            {"IWDG", 0x4000'3000},
            {"I2C1", 0x4000'5400},
            {"I2C2", 0x4000'5800},
            {"USB", 0x4000'5C00},
            {"CAN1", 0x4000'6400},
            {"CAN2", 0x4000'6800},
            {"DAC", 0x4000'7400},
            {"ADC3", 0x4001'3C00},
            {"TIM9", 0x4001'4C00},
            {"TIM10", 0x4001'5000},
            {"TIM11", 0x4001'5400},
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
        },
        {
            {0x4002'1000, 0x0000'0081}, // RCC_CR
            {0x4002'1014, 0x0000'0014}, // RCC_AHBENR
            {0x4002'1024, 0x0C00'0000}, // RCC_CSR
            {0x4002'2000, 0x0000'0030}, // FLASH_ACR
            {0x4002'2010, 0x0000'0080}, // FLASH_CR
        },
    };
    return table;
}

} // namespace tm16sim::stm32
