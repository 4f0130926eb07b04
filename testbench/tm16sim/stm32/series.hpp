#pragma once

#include "tm16sim/cortex_m/instruction_cost.hpp"
#include "tm16sim/cpu/mcu_pin.hpp"

#include <array>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace tm16sim::stm32 {

class peripheral;
struct fabric;
struct block;

using block_maker = std::unique_ptr<peripheral>(const block&, fabric&);

/// These make the peripherals' models. A suffix names the first series that has that layout.
block_maker adc_common_f4, adc_f0, adc_f1, adc_f4, afio_f1, backup_ram_f4, bkp_f1, dbgmcu, dma_f1,
    dma_f4, exti, flash_f1, flash_f4, gpio_f0, gpio_f1, gpio_f4, i2c_f0, i2c_f1, pwr, rcc_f0,
    rcc_f1, rcc_f4, rtc_f0, rtc_f1, spi_f0, spi_f1, syscfg_f0, syscfg_f4, system_memory, timer,
    usart_f0, usart_f1;

/// A peripheral's place in its MCU.
struct block {
    /// A bit in one of the RCC's enable registers. Offset 0 stands for a clock that is always on.
    struct gate {
        std::uint32_t offset = 0;
        unsigned bit = 0;
        std::optional<unsigned> reset_bit{}; ///< Given only if the reset register uses another bit.
        std::uint32_t other_enables = 0;     ///< Further bits, of which any one gives it a clock.
    };

    const char* name;
    std::uint32_t base;
    block_maker* make = nullptr; ///< Null if it is not modelled.
    gate clock{};
    std::vector<unsigned> irqs{}; ///< For each line or channel. A timer's second is for compares.
    std::uint32_t size = 0x400;
};

/// A set of pins that an SPI or a timer can use.
struct pin_route {
    std::string_view owner;
    /// The pins are the owner's if these bits of their function's number, or on the F1 of
    /// AFIO_MAPR, have this value.
    std::uint32_t mask;
    std::uint32_t value;
    std::array<mcu_pin, 4> pins; ///< NSS, SCK, MISO and MOSI, or a timer's four channels.
};

/// The DMA channels that a peripheral's requests are wired to.
struct dma_route {
    struct channel {
        unsigned number;       ///< As in the manual: the channel, or the F4's stream.
        unsigned selector = 0; ///< The F4's CHSEL.
    };

    std::string_view owner;
    std::string_view controller;
    std::vector<channel> reading;
    std::vector<channel> writing{};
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
    std::uint32_t unique_id_register;
    std::vector<region> rams;
    char last_port;
    std::vector<block> blocks;
    std::vector<pin_route> pin_routes;
    std::vector<dma_route> dma_routes;
    /// Reset values that the peripheral's own register map does not have, since they differ from
    /// one instance or series to the next.
    std::vector<preset> presets;
    /// The offset of each of the RCC's enable registers, with that of its reset register.
    std::vector<std::pair<std::uint32_t, std::uint32_t>> reset_registers;
    std::uint32_t systick_calibration;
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
    /// Reads --uart, and returns the name that the series has for it. Throws user_error.
    std::string uart(std::string_view text) const;
    /// Returns the end of a crash message if this initial stack pointer is outside RAM, and else
    /// "".
    std::string advice_on_stack(std::uint32_t top) const;
};

} // namespace tm16sim::stm32
