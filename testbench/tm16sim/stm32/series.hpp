// This header declares the tables that describe an STM32 series (F0, F1 or F4), and the type that
// holds a parsed part number.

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

/// These factory functions create the peripheral models. A suffix such as `_f1` names a series with
/// that register layout. Other series with the same layout use the same function, so the F4 uses
/// `usart_f1`.
block_maker adc_common_f4, adc_f0, adc_f1, adc_f4, afio_f1, backup_ram_f4, bkp_f1, dbgmcu, dma_f1,
    dma_f4, exti, flash_f1, flash_f4, gpio_f0, gpio_f1, gpio_f4, i2c_f0, i2c_f1, pwr, rcc_f0,
    rcc_f1, rcc_f4, rtc_f0, rtc_f1, spi_f0, spi_f1, syscfg_f0, syscfg_f4, system_memory, timer,
    usart_f0, usart_f1;

/// Describes one peripheral instance: its name, address range, clock enable and interrupts.
struct block {
    /// The peripheral's bit in one of the RCC's clock enable registers. An offset of 0 means that
    /// the clock is always on.
    struct gate {
        std::uint32_t offset = 0;
        unsigned bit = 0;
        /// The bit in the RCC's reset register, if it differs from `bit`.
        std::optional<unsigned> reset_bit{};
        /// A mask of other enable bits, any of which also enables the clock.
        std::uint32_t other_enables = 0;
    };

    const char* name;
    std::uint32_t base;
    /// The factory function, or null if the peripheral is not modelled.
    block_maker* make = nullptr;
    gate clock{};
    /// The IRQ number of each of the peripheral's interrupt lines. A DMA controller has one line
    /// per channel. If a timer has two lines, the second is for capture and compare events.
    std::vector<unsigned> irqs{};
    std::uint32_t size = 0x400;
};

/// A set of pins that an SPI or a timer can use.
struct pin_route {
    std::string_view owner;
    /// The route is selected when a setting, masked with `mask`, equals `value`. On the F1, that
    /// setting is AFIO_MAPR. On the other series, it is each pin's alternate function number.
    std::uint32_t mask;
    std::uint32_t value;
    std::array<mcu_pin, 4> pins; ///< NSS, SCK, MISO and MOSI, or a timer's four channels.
};

/// The DMA channels that a peripheral's requests are wired to.
struct dma_route {
    struct channel {
        /// The channel's number in the manual, or the stream's number on the F4.
        unsigned number;
        unsigned selector = 0; ///< The value of the F4's CHSEL field.
    };

    std::string_view owner;
    std::string_view controller;
    std::vector<channel> reading;
    std::vector<channel> writing{};
};

/// Describes an STM32 series, with the memory and peripherals of all its parts combined. The data
/// comes from ST's reference manuals RM0091 (F0), RM0008 (F1) and RM0090 (F4).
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
    /// The product lines, such as "103" for the STM32F103C8.
    std::vector<std::string_view> lines;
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
    /// The reset values that differ between instances of a peripheral, or between series. They
    /// override the values in the peripheral's register map.
    std::vector<preset> presets;
    /// Pairs of RCC register offsets. Each pair is a clock enable register and the matching reset
    /// register.
    std::vector<std::pair<std::uint32_t, std::uint32_t>> reset_registers;
    std::uint32_t systick_calibration;
};

const series& series_f0();
const series& series_f1();
const series& series_f4();

inline constexpr std::uint32_t flash_base = 0x0800'0000;

/// The MCU that a part number names.
struct part {
    const series* family;
    std::string name; ///< The part number in upper case, such as "STM32F103C8".
    std::string line;
    std::uint32_t flash_kib;

    /// Parses a part number. Throws user_error if the part is not modelled.
    static part named(std::string_view text);
    /// Returns a list of the modelled series and their product lines, for use in an error message.
    static std::string choices();

    std::uint32_t flash_page_bytes() const;
    /// Parses a pin name such as "PB5" or "B5". Throws a user_error that gives only the cause, so
    /// that the caller can add where the name came from.
    mcu_pin pin(std::string_view text) const;
    /// Parses the value of --uart, and returns the series' name for that UART. Throws user_error if
    /// there is no such UART.
    std::string uart(std::string_view text) const;
    /// If the initial stack pointer `top` is outside RAM, returns advice to append to a crash
    /// message. Otherwise returns an empty string.
    std::string advice_on_stack(std::uint32_t top) const;
};

} // namespace tm16sim::stm32
