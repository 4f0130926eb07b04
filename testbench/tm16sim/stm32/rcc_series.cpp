// This file has the parts of the RCC (reset and clock control) that differ between the STM32F0, F1
// and F4: the PLLs and the register layouts.

#include "tm16sim/stm32/rcc.hpp"

#include <algorithm>
#include <array>

namespace tm16sim::stm32 {

namespace {

/// Adds the clock enable registers of the F0 and the F1 to a register map.
register_map with_small_enables(register_map map) {
    map.insert(map.end(), {register_spec{0x14, "AHBENR", all_bits}.resets_to(0x14),
                           {0x18, "APB2ENR", all_bits},
                           {0x1C, "APB1ENR", all_bits}});
    return map;
}

class f0_clocks final : public clock_control {
public:
    f0_clocks(const block& place, fabric& mcu)
        : clock_control{place,
                        mcu,
                        {0x04, 0x08, 0x20, 8'000'000, 40'000, {8, 8}, 0x0C00'0000},
                        registers()} {}

private:
    static constexpr std::uint32_t cfgr2 = 0x2C;
    static constexpr std::uint32_t cr2 = 0x34;

    static register_map registers() {
        return with_small_enables({
            register_spec{0x04, "CFGR", all_bits}
                .lacks(bits(27, 24), "MCO", "the clock output pin")
                .locks(while_pll_runs(bits(21, 15))),
            register_spec{cfgr2, "CFGR2", bits(3, 0)}.locks(while_pll_runs(bits(3, 0))),
            {0x30, "CFGR3", bits(19, 16) | bits(8, 0)},
            register_spec{cr2, "CR2", all_bits}.resets_to(0x80),
        });
    }

    double pll_hz() const override {
        const unsigned prediv = (field(reg(cfgr2), 3, 0) | field(cfgr(), 17, 17)) + 1;
        const std::array inputs{hsi_hz() / 2, hsi_hz() / prediv, hse_hz() / prediv,
                                fourth_source_hz() / prediv};
        return inputs.at(field(cfgr(), 16, 15)) * std::min(field(cfgr(), 21, 18) + 2, 16U);
    }

    std::uint32_t pll_input() const override {
        return std::array<std::uint32_t, 4>{hsi_on, hsi_on, hse_on, 0}.at(field(cfgr(), 16, 15));
    }

    double fourth_source_hz() const override { return has(cr2, bit(16)) ? 48e6 : 0; }
    double hse_for_rtc_hz() const override { return hse_hz() / 32; }
    // These bits enable the oscillators HSI14 and HSI48.
    void follow_own_oscillators() override { update_ready_bits(cr2, bit(0) | bit(16)); }
};

class f1_clocks final : public clock_control {
public:
    f1_clocks(const block& place, fabric& mcu)
        : clock_control{place,
                        mcu,
                        {0x04, 0x08, 0x20, 8'000'000, 40'000, {8, 11}, 0x0C00'0000},
                        registers()} {}

private:
    static constexpr std::uint32_t cfgr2 = 0x2C;

    static register_map registers() {
        return with_small_enables({
            register_spec{0x04, "CFGR", bits(22, 0)}
                .lacks(bits(27, 24), "MCO", "the clock output pin")
                .locks(while_pll_runs(bits(21, 16))),
            {0x28, "AHBRSTR", all_bits},
            register_spec{cfgr2, "CFGR2", bits(18, 0)}.locks(while_pll_runs(bit(16) | bits(3, 0))),
        });
    }

    // Only the F100, F105 and F107 have CFGR2. The F105 and F107 also have PLL2, which can feed the
    // main PLL.
    double pll_hz() const override {
        double input = hse_hz();
        if (has(cfgr2, bit(16))) {
            const unsigned pll2mul = field(reg(cfgr2), 11, 8);
            input *= (pll2mul == 15 ? 20.0 : pll2mul + 2.0) / (field(reg(cfgr2), 7, 4) + 1);
        }
        input /= (field(reg(cfgr2), 3, 0) | field(cfgr(), 17, 17)) + 1;
        const unsigned pllmul = field(cfgr(), 21, 18);
        const double factor =
            pllmul == 13 && mcu_.chosen.line >= "105" ? 6.5 : std::min(pllmul + 2, 16U);
        return (pll_input() == hse_on ? input : hsi_hz() / 2) * factor;
    }

    std::uint32_t pll_input() const override { return (cfgr() & bit(16)) != 0 ? hse_on : hsi_on; }
    double hse_for_rtc_hz() const override { return hse_hz() / 128; }
};

class f4_clocks final : public clock_control {
public:
    f4_clocks(const block& place, fabric& mcu)
        : clock_control{place,
                        mcu,
                        {0x08, 0x0C, 0x70, 16'000'000, 32'000, {10, 13}, 0x0E00'0000},
                        registers()} {}

private:
    static constexpr std::uint32_t pllcfgr = 0x04;

    // I2S, SAI and the LCD controller are not modelled. The user gets a note when the firmware uses
    // those peripherals, so setting up their clocks needs no note.
    static register_map registers() {
        // The LPENR registers select which peripheral clocks keep running while the core sleeps.
        // Their reset values here are those of the F407. The model keeps every clock running, as if
        // all bits were set, so the user gets a note if the firmware clears a bit.
        const auto in_sleep = [](std::uint32_t offset, const char* name, std::uint32_t clocks) {
            return register_spec{offset, name, all_bits}.resets_to(clocks).lacks(
                clocks, "", "stopping a peripheral's clock while the core sleeps");
        };
        return {
            register_spec{pllcfgr, "PLLCFGR", all_bits}
                .resets_to(0x2400'3010)
                .locks(while_pll_runs(bits(27, 24) | bit(22) | bits(17, 16) | bits(14, 0))),
            register_spec{0x08, "CFGR", all_bits}
                .lacks(bits(26, 24) | bits(22, 21), "MCO1", "a clock output pin")
                .lacks(bits(31, 27), "MCO2", "a clock output pin"),
            {0x14, "AHB2RSTR", all_bits},
            {0x18, "AHB3RSTR", all_bits},
            register_spec{0x30, "AHB1ENR", all_bits}.resets_to(bit(20)),
            {0x34, "AHB2ENR", all_bits},
            {0x38, "AHB3ENR", all_bits},
            {0x40, "APB1ENR", all_bits},
            {0x44, "APB2ENR", all_bits},
            in_sleep(0x50, "AHB1LPENR", 0x7E67'91FF),
            in_sleep(0x54, "AHB2LPENR", 0xF1),
            in_sleep(0x58, "AHB3LPENR", 1),
            in_sleep(0x60, "APB1LPENR", 0x36FE'C9FF),
            in_sleep(0x64, "APB2LPENR", 0x0007'5F33),
            register_spec{0x80, "SSCGR", all_bits}.lacks(bit(31), "SSCGEN", "the spread spectrum"),
            register_spec{0x84, "PLLI2SCFGR", all_bits}
                .resets_to(0x2000'3000)
                .locks({all_bits, cr, bit(26), "PLLI2SON in RCC_CR"}),
            register_spec{0x88, "PLLSAICFGR", all_bits}
                .resets_to(0x2400'3000)
                .locks({all_bits, cr, bit(28), "PLLSAION in RCC_CR"}),
            register_spec{0x8C, "DCKCFGR", all_bits}.lacks(bit(24), "TIMPRE",
                                                           "the timers' faster clock"),
            {0x94, "DCKCFGR2", all_bits},
        };
    }

    double vco_hz() const {
        const unsigned m = field(reg(pllcfgr), 5, 0);
        const double input = pll_input() == hse_on ? hse_hz() : hsi_hz();
        return m < 2 ? 0 : input / m * field(reg(pllcfgr), 14, 6);
    }

    double pll_hz() const override { return vco_hz() / (2 * field(reg(pllcfgr), 17, 16) + 2); }
    std::uint32_t pll_input() const override { return has(pllcfgr, bit(22)) ? hse_on : hsi_on; }

    double fourth_source_hz() const override {
        const unsigned r = field(reg(pllcfgr), 30, 28);
        return r >= 2 && has(cr, pll_on) ? vco_hz() / r : 0;
    }

    double hse_for_rtc_hz() const override {
        const unsigned rtcpre = field(cfgr(), 20, 16);
        return rtcpre < 2 ? 0 : hse_hz() / rtcpre;
    }
};

} // namespace

std::unique_ptr<peripheral> rcc_f0(const block& place, fabric& mcu) {
    return std::make_unique<f0_clocks>(place, mcu);
}

std::unique_ptr<peripheral> rcc_f1(const block& place, fabric& mcu) {
    return std::make_unique<f1_clocks>(place, mcu);
}

std::unique_ptr<peripheral> rcc_f4(const block& place, fabric& mcu) {
    return std::make_unique<f4_clocks>(place, mcu);
}

} // namespace tm16sim::stm32
