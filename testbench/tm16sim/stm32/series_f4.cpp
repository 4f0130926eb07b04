// This file describes the STM32F4 series. The struct `series` in series.hpp explains the fields.

#include "tm16sim/stm32/series.hpp"

namespace tm16sim::stm32 {

const series& series_f4() {
    enum enable_register : std::uint32_t { ahb1 = 0x30, apb1 = 0x40, apb2 = 0x44 };
    static const series table{
        "STM32F4",
        {"401", "405", "407", "410", "411", "412", "413", "415", "417", "423", "427", "429", "437",
         "439", "446", "469", "479"},
        cortex_m::core_kind::m4,
        180'000'000, // max_hz
        32'000'000,  // hz_per_wait_state
        16,          // flash_line_bytes
        2048 << 10,  // flash_size
        0x1FFF'7A22, // flash_size_register
        0x1FFF'7A10, // unique_id_register
        {{0x1000'0000, 64 << 10}, {0x2000'0000, 320 << 10}},
        'I',
        {
            {"GPIOA", 0x4002'0000, gpio_f4, {ahb1, 0}},
            {"GPIOB", 0x4002'0400, gpio_f4, {ahb1, 1}},
            {"GPIOC", 0x4002'0800, gpio_f4, {ahb1, 2}},
            {"GPIOD", 0x4002'0C00, gpio_f4, {ahb1, 3}},
            {"GPIOE", 0x4002'1000, gpio_f4, {ahb1, 4}},
            {"GPIOF", 0x4002'1400, gpio_f4, {ahb1, 5}},
            {"GPIOG", 0x4002'1800, gpio_f4, {ahb1, 6}},
            {"GPIOH", 0x4002'1C00, gpio_f4, {ahb1, 7}},
            {"GPIOI", 0x4002'2000, gpio_f4, {ahb1, 8}},
            {"RCC", 0x4002'3800, rcc_f4},
            {"FLASH", 0x4002'3C00, flash_f4, {}, {4}},
            {"SYSCFG", 0x4001'3800, syscfg_f4, {apb2, 14}},
            {"EXTI",
             0x4001'3C00,
             exti,
             {},
             {6, 7, 8, 9, 10, 23, 23, 23, 23, 23, 40, 40, 40, 40, 40, 40}},
            {"USART1", 0x4001'1000, usart_f1, {apb2, 4}, {37}},
            {"USART2", 0x4000'4400, usart_f1, {apb1, 17}, {38}},
            {"USART3", 0x4000'4800, usart_f1, {apb1, 18}, {39}},
            {"UART4", 0x4000'4C00, usart_f1, {apb1, 19}, {52}},
            {"UART5", 0x4000'5000, usart_f1, {apb1, 20}, {53}},
            {"USART6", 0x4001'1400, usart_f1, {apb2, 5}, {71}},
            {"UART7", 0x4000'7800, usart_f1, {apb1, 30}, {82}},
            {"UART8", 0x4000'7C00, usart_f1, {apb1, 31}, {83}},
            {"TIM1", 0x4001'0000, timer, {apb2, 0}, {25, 27}},
            {"TIM8", 0x4001'0400, timer, {apb2, 1}, {44, 46}},
            {"TIM2", 0x4000'0000, timer, {apb1, 0}, {28}},
            {"TIM3", 0x4000'0400, timer, {apb1, 1}, {29}},
            {"TIM4", 0x4000'0800, timer, {apb1, 2}, {30}},
            {"TIM5", 0x4000'0C00, timer, {apb1, 3}, {50}},
            {"TIM6", 0x4000'1000, timer, {apb1, 4}, {54}},
            {"TIM7", 0x4000'1400, timer, {apb1, 5}, {55}},
            {"TIM12", 0x4000'1800, timer, {apb1, 6}, {43}},
            {"TIM13", 0x4000'1C00, timer, {apb1, 7}, {44}},
            {"TIM14", 0x4000'2000, timer, {apb1, 8}, {45}},
            {"TIM9", 0x4001'4000, timer, {apb2, 16}, {24}},
            {"TIM10", 0x4001'4400, timer, {apb2, 17}, {25}},
            {"TIM11", 0x4001'4800, timer, {apb2, 18}, {26}},
            {"SPI1", 0x4001'3000, spi_f1, {apb2, 12}, {35}},
            {"SPI2", 0x4000'3800, spi_f1, {apb1, 14}, {36}},
            {"SPI3", 0x4000'3C00, spi_f1, {apb1, 15}, {51}},
            {"DMA1", 0x4002'6000, dma_f4, {ahb1, 21}, {11, 12, 13, 14, 15, 16, 17, 47}},
            {"DMA2", 0x4002'6400, dma_f4, {ahb1, 22}, {56, 57, 58, 59, 60, 68, 69, 70}},
            {"ADC1", 0x4001'2000, adc_f4, {apb2, 8}, {18}, 0x100},
            {"ADC2", 0x4001'2100, adc_f4, {apb2, 9, 8}, {18}, 0x100},
            {"ADC3", 0x4001'2200, nullptr, {}, {}, 0x100},
            {"ADC common", 0x4001'2300, adc_common_f4, {apb2, 8, 8, 3U << 9U}, {}, 0x100},
            {"I2C1", 0x4000'5400, i2c_f1, {apb1, 21}, {31, 32}},
            {"I2C2", 0x4000'5800, i2c_f1, {apb1, 22}, {33, 34}},
            {"I2C3", 0x4000'5C00, i2c_f1, {apb1, 23}, {72, 73}},
            {"RTC", 0x4000'2800, rtc_f0},
            {"PWR", 0x4000'7000, pwr, {apb1, 28}},
            {"BKPSRAM", 0x4002'4000, backup_ram_f4, {ahb1, 18}, {}, 0x1000},
            {"DBGMCU", 0xE004'2000, dbgmcu},
            {"system memory", 0x1FFF'0000, system_memory, {}, {}, 0x10000},
            {"FSMC", 0xA000'0000, nullptr, {}, {}, 0x2000},
            {"USB OTG HS", 0x4004'0000, nullptr, {}, {}, 0x40000},
            {"USB OTG FS", 0x5000'0000, nullptr, {}, {}, 0x40000},
            {"DCMI", 0x5005'0000},
            {"RNG", 0x5006'0800},
            {"WWDG", 0x4000'2C00},
            {"IWDG", 0x4000'3000},
            {"CAN1", 0x4000'6400},
            {"CAN2", 0x4000'6800},
            {"DAC", 0x4000'7400},
            {"SDIO", 0x4001'2C00},
            {"SPI4", 0x4001'3400},
            {"SPI5", 0x4001'5000},
            {"SPI6", 0x4001'5400},
            {"LTDC", 0x4001'6800},
            {"CRC", 0x4002'3000},
            {"ETH", 0x4002'8000},
        },
        {
            {"SPI1", 0xF, 5, {{{'A', 4}, {'A', 5}, {'A', 6}, {'A', 7}}}},
            {"SPI1", 0xF, 5, {{{'A', 15}, {'B', 3}, {'B', 4}, {'B', 5}}}},
            {"SPI2", 0xF, 5, {{{'B', 12}, {'B', 13}, {'B', 14}, {'B', 15}}}},
            {"SPI2", 0xF, 5, {{{'B', 9}, {'B', 10}, {'C', 2}, {'C', 3}}}},
            {"SPI3", 0xF, 6, {{{'A', 15}, {'B', 3}, {'B', 4}, {'B', 5}}}},
            {"SPI3", 0xF, 6, {{{'A', 4}, {'C', 10}, {'C', 11}, {'C', 12}}}},
            {"TIM1", 0xF, 1, {{{'A', 8}, {'A', 9}, {'A', 10}, {'A', 11}}}},
            {"TIM1", 0xF, 1, {{{'E', 9}, {'E', 11}, {'E', 13}, {'E', 14}}}},
            {"TIM2", 0xF, 1, {{{'A', 0}, {'A', 1}, {'A', 2}, {'A', 3}}}},
            {"TIM2", 0xF, 1, {{{'A', 15}, {'B', 3}, {'B', 10}, {'B', 11}}}},
            {"TIM2", 0xF, 1, {{{'A', 5}, {'A', 1}, {'A', 2}, {'A', 3}}}},
            {"TIM3", 0xF, 2, {{{'A', 6}, {'A', 7}, {'B', 0}, {'B', 1}}}},
            {"TIM3", 0xF, 2, {{{'B', 4}, {'B', 5}, {'B', 0}, {'B', 1}}}},
            {"TIM3", 0xF, 2, {{{'C', 6}, {'C', 7}, {'C', 8}, {'C', 9}}}},
            {"TIM4", 0xF, 2, {{{'B', 6}, {'B', 7}, {'B', 8}, {'B', 9}}}},
            {"TIM4", 0xF, 2, {{{'D', 12}, {'D', 13}, {'D', 14}, {'D', 15}}}},
            {"TIM5", 0xF, 2, {{{'A', 0}, {'A', 1}, {'A', 2}, {'A', 3}}}},
            {"TIM8", 0xF, 3, {{{'C', 6}, {'C', 7}, {'C', 8}, {'C', 9}}}},
        },
        // This list combines the DMA routes of all product lines. The F410 to F423 have more routes
        // than the F407.
        {
            {"ADC1", "DMA2", {{0, 0}, {4, 0}}},
            {"ADC2", "DMA2", {{2, 1}, {3, 1}}},
            {"SPI1", "DMA2", {{0, 3}, {2, 3}}, {{3, 3}, {5, 3}, {2, 2}}},
            {"SPI2", "DMA1", {{3, 0}}, {{4, 0}}},
            {"SPI3", "DMA1", {{0, 0}, {2, 0}}, {{5, 0}, {7, 0}}},
            {"USART1", "DMA2", {{2, 4}, {5, 4}}, {{7, 4}}},
            {"USART2", "DMA1", {{5, 4}, {7, 6}}, {{6, 4}}},
            {"USART3", "DMA1", {{1, 4}}, {{3, 4}, {4, 7}}},
            {"UART4", "DMA1", {{2, 4}}, {{4, 4}}},
            {"UART5", "DMA1", {{0, 4}}, {{7, 4}, {7, 8}}},
            {"USART6", "DMA2", {{1, 5}, {2, 5}}, {{6, 5}, {7, 5}}},
            {"UART7", "DMA1", {{3, 5}}, {{1, 5}}},
            {"UART8", "DMA1", {{6, 5}}, {{0, 5}}},
            {"I2C1", "DMA1", {{0, 1}, {5, 1}}, {{6, 1}, {7, 1}, {1, 0}}},
            {"I2C2", "DMA1", {{2, 7}, {3, 7}}, {{7, 7}}},
            {"I2C3", "DMA1", {{2, 3}, {1, 1}}, {{4, 3}, {5, 6}}},
        },
        {
            {0x4002'0000, 0xA800'0000}, // GPIOA_MODER: the debug pins
            {0x4002'0008, 0x0C00'0000}, // GPIOA_OSPEEDR
            {0x4002'000C, 0x6400'0000}, // GPIOA_PUPDR
            {0x4002'0400, 0x0000'0280}, // GPIOB_MODER
            {0x4002'040C, 0x0000'0100}, // GPIOB_PUPDR
            {0x1FFF'7A28, 0x05DE'0000}, // A typical value of VREFIN_CAL
            {0x1FFF'7A2C, 0x04B7'03BF}, // TS_CAL2 and TS_CAL1
            {0x1FFF'C000, 0x5513'AAEC}, // The factory values of the option bytes
            {0x1FFF'C008, 0xF000'0FFF},
        },
        {{ahb1, 0x10}, {apb1, 0x20}, {apb2, 0x24}},
        0x4000'493E, // systick_calibration
    };
    return table;
}

} // namespace tm16sim::stm32
