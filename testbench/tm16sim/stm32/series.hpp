#pragma once

#include "tm16sim/cortex_m/instruction_cost.hpp"
#include "tm16sim/cpu/mcu_pin.hpp"

#include <array>
#include <memory>
#include <string_view>
#include <vector>

namespace tm16sim::stm32 {

class peripheral;
struct fabric;
struct block;

using block_maker = std::unique_ptr<peripheral>(const block&, fabric&);

/// Each is in the file of its name. The letters tell the series whose layout it has.
block_maker adc_f0, adc_f1, adc_f4, afio_f1, dma_f1, dma_f4, exti, flash_f1, flash_f4, gpio_f1,
    gpio_f4, rcc_f0, rcc_f1, rcc_f4, spi_f0, spi_f1, syscfg_f0, timer_16, timer_32, usart_f0,
    usart_f1;
/// Registers that need no more than to keep their values.
block_maker storage;

/// A peripheral's place in its MCU.
struct block {
    /// A bit in one of the RCC's enable registers. Offset 0 stands for a clock that is always on.
    struct gate {
        std::uint32_t offset = 0;
        unsigned bit = 0;
    };

    const char* name;
    std::uint32_t base;
    block_maker* make = nullptr; ///< Null if it is not modelled.
    gate clock{};
    std::vector<unsigned> irqs{}; ///< For each line or channel. A timer's second is for compares.
    std::uint32_t size = 0x400;
};

/// A set of pins that an SPI can use.
struct spi_route {
    std::string_view spi;
    /// The pins are the SPI's if these bits of their function's number, or on the F1 of AFIO_MAPR,
    /// have this value.
    std::uint32_t mask;
    std::uint32_t value;
    std::array<mcu_pin, 4> pins; ///< NSS, SCK, MISO, MOSI
};

/// All that the parts of a series have between them, from ST's reference manuals RM0091, RM0008 and
/// RM0090.
struct series {
    struct region {
        std::uint32_t base;
        std::uint32_t size;
    };
    struct preset {
        std::uint32_t address;
        std::uint32_t value;
    };

    std::string_view name;
    std::vector<std::string_view> lines; ///< "103" of STM32F103C8.
    cortex_m::core_kind core;
    std::uint32_t max_hz;
    std::uint32_t hz_per_wait_state;
    unsigned flash_line_bytes;
    std::uint32_t flash_size;
    std::uint32_t flash_size_register;
    std::vector<region> rams;
    char last_port;
    std::vector<block> blocks;
    std::vector<spi_route> spi_routes;
    std::vector<preset> presets; ///< Registers that are not zero after a reset.
};

const series& series_f0();
const series& series_f1();
const series& series_f4();

inline constexpr std::uint32_t flash_base = 0x0800'0000;

/// What a part number says.
struct part {
    const series* family;
    std::string name; ///< "STM32F103C8"
    std::string line;
    std::uint32_t flash_kib;

    /// Throws user_error.
    static part named(std::string_view text);
    /// The series and their lines, for a user who has named none.
    static std::string choices();

    std::uint32_t flash_page_bytes() const;
    /// Reads "PB5" or "B5". Throws a user_error that holds only the cause.
    mcu_pin pin(std::string_view text) const;
};

} // namespace tm16sim::stm32
