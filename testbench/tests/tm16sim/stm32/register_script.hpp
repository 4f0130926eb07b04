#pragma once

#include "tests/tm16sim/stm32/stm32_run.hpp"

#include <fmt/format.h>

#include <cstdint>
#include <string>
#include <utility>
#include <vector>

namespace test {

/// The addresses that differ between the series. They are taken from ST's CMSIS headers.
struct stm32_map {
    explicit stm32_map(const std::string& series) : is_f0{series == "F0"}, is_f4{series == "F4"} {}

    bool is_f0;
    bool is_f4;
    bool is_f1 = !is_f0 && !is_f4;
    std::uint32_t rcc = is_f4 ? 0x4002'3800 : 0x4002'1000;
    std::uint32_t cfgr = rcc + (is_f4 ? 0x08 : 0x04);
    std::uint32_t ahbenr = rcc + (is_f4 ? 0x30 : 0x14);
    std::uint32_t apb1enr = rcc + (is_f4 ? 0x40 : 0x1C);
    std::uint32_t apb2enr = rcc + (is_f4 ? 0x44 : 0x18);
    std::uint32_t apb1rstr = rcc + (is_f4 ? 0x20 : 0x10);
    std::uint32_t bdcr = rcc + (is_f4 ? 0x70 : 0x20);
    std::uint32_t csr = bdcr + 4;
    std::uint32_t flash = is_f4 ? 0x4002'3C00 : 0x4002'2000;
    std::uint32_t port_a = is_f4 ? 0x4002'0000 : is_f0 ? 0x4800'0000 : 0x4001'0800;
    std::uint32_t port_b = port_a + 0x400;
    std::uint32_t adc = is_f4 ? 0x4001'2000 : 0x4001'2400;
    std::uint32_t mhz = is_f4 ? 16 : 8;
};

inline constexpr std::uint32_t spi1 = 0x4001'3000;
inline constexpr std::uint32_t tim3 = 0x4000'0400;
inline constexpr std::uint32_t usart2 = 0x4000'4400;
inline constexpr std::uint32_t spare_ram = 0x2000'1F00;

/// Builds a list of register accesses, which firmware/script.c then runs on the MCU. That program
/// has already enabled ports A and B, TIM3, SPI1, the ADC, USART1, and DMA1 (DMA2 on the F4).
class register_script {
public:
    using word = std::uint32_t;

    explicit register_script(std::string series) : series_{std::move(series)} {}

    register_script& write(word address, word value) { return add('w', address, value); }
    register_script& write16(word address, word value) { return add('h', address, value); }
    register_script& write8(word address, word value) { return add('b', address, value); }
    register_script& set(word address, word mask) { return add('s', address, mask); }
    register_script& clear(word address, word mask) { return add('c', address, mask); }
    /// Reads a register, and adds the bits in `mask` to the results. The firmware prints the
    /// results in hex.
    register_script& read(word address, word mask = ~0U) { return add('r', address, mask); }
    register_script& until_set(word address, word mask) { return add('u', address, mask); }
    register_script& until_clear(word address, word mask) { return add('z', address, mask); }
    register_script& delay_us(word count) { return add('d', 0, count); }
    /// Prints a character immediately, so that a scenario can wait for this point of the script.
    register_script& mark(char character) { return add('m', 0, static_cast<word>(character)); }
    register_script& reset() { return add('p', 0, 0).write(0xE000'ED0C, 0x05FA'0004); }

    /// Adds 1 to the results if the IRQ is pending, and 0 otherwise. It then clears the pending
    /// state.
    register_script& irq_pending(unsigned irq) {
        const word pending = 0xE000'E200 + irq / 32 * 4;
        return add('i', pending, 1U << irq % 32);
    }

    std::string text() const { return text_ + '!'; }

    /// Runs the script to its end. `meanwhile` holds scenario steps that are played during the
    /// script.
    firmware_run run(const std::string& meanwhile = "",
                     std::vector<std::string> options = {}) const {
        return on_stm32(series_, "script",
                        "type \"" + text() + "\"\n" + meanwhile + "expect uart \".\" within 5s\n",
                        std::move(options));
    }

private:
    register_script& add(char letter, word address, word value) {
        text_ += fmt::format("{}{:08x}{:08x}", letter, address, value);
        return *this;
    }

    std::string series_;
    std::string text_;
};

/// Checks that a run printed these results, and that it gave no note about the MCU's registers.
inline void check_quiet(const firmware_run& run, const std::string& results) {
    BOOST_TEST(run.uart == results);
    for (const char* words : {"not modelled", "was ignored", "real MCU"}) {
        BOOST_TEST(!run.says(words), run.printed);
    }
}

/// Checks that a run printed these results, and gave a note with these words.
inline void check_noted(const firmware_run& run, const std::string& results,
                        const std::string& words) {
    BOOST_TEST(run.uart == results);
    BOOST_TEST(run.says(words), run.printed);
}

} // namespace test
