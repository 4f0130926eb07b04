// The clock tree. Oscillators and the PLL are ready as soon as they are on.

#include "tm16sim/stm32/peripheral.hpp"

#include <fmt/format.h>

#include <cmath>

namespace tm16sim::stm32 {

namespace {

class clock_control : public peripheral {
public:
    struct layout {
        std::uint32_t cfgr;
        std::uint32_t bdcr; ///< CSR is next.
        std::uint32_t hsi_hz;
        std::array<unsigned, 2> apb_fields; ///< Their lowest bits in CFGR.
        std::vector<std::pair<std::uint32_t, std::uint32_t>> reset_of_enable;
    };

    clock_control(const block& place, fabric& mcu, layout chosen)
        : peripheral{place, mcu}, layout_{std::move(chosen)} {
        mcu.rcc = this;
    }

protected:
    static constexpr std::uint32_t cr = 0x00;

    double hse_hz() { return has(cr, bit(16)) ? mcu_.crystal_hz : 0; }
    double hsi_hz() const { return layout_.hsi_hz; }
    std::uint32_t cfgr() { return reg(layout_.cfgr); }

    /// Each ready bit follows the enable below it.
    void follow(std::uint32_t offset, std::uint32_t enables) {
        reg(offset) = (reg(offset) & ~(enables << 1U)) | (reg(offset) & enables) << 1U;
    }

private:
    /// Each is 0 unless it runs.
    virtual double pll_hz() = 0;
    /// What a value of 3 in SW selects.
    virtual double fourth_source_hz() { return 0; }

    double source_hz(unsigned source) {
        switch (source) {
        case 0:
            return has(cr, bit(0)) ? hsi_hz() : 0;
        case 1:
            return hse_hz();
        case 2:
            return has(cr, bit(24)) ? pll_hz() : 0;
        default:
            return fourth_source_hz();
        }
    }

    void on_write(const store& written) override {
        const unsigned running = field(cfgr(), 3, 2);
        reg(written.offset) = written.merged;
        if (written.offset == layout_.bdcr + 4 && has(written.offset, bit(24))) {
            reg(written.offset) &= 0x00FF'FFFFU; // RMVF clears the causes of reset.
        }
        for (const auto& [reset, enable] : layout_.reset_of_enable) {
            for (const auto& each : mcu_.peripherals) {
                const block::gate gate = each->place().clock;
                if (written.offset == reset && gate.offset == enable && has(reset, bit(gate.bit))) {
                    each->reset();
                }
            }
        }
        update(running);
    }

    void on_reset() override { update(0); }

    // The source that is in use cannot be turned off, and one that is off is not switched to.
    void update(unsigned running) {
        constexpr std::array<std::uint32_t, 4> enable_of{bit(0), bit(16), bit(24), 0};
        if (source_hz(field(cfgr(), 1, 0)) > 0) {
            running = field(cfgr(), 1, 0);
        }
        reg(cr) |= enable_of.at(running);
        reg(layout_.cfgr) = (cfgr() & ~0xCU) | running << 2U;
        follow(cr, bit(0) | bit(16) | bit(26) | bit(28));
        reg(cr) = (reg(cr) & ~bit(25)) | (source_hz(2) > 0 ? bit(25) : 0);
        follow(layout_.bdcr, bit(0));
        follow(layout_.bdcr + 4, bit(0));

        for (std::size_t apb = 0; apb < 2; ++apb) {
            const unsigned ppre = field(cfgr() >> layout_.apb_fields.at(apb), 2, 0);
            mcu_.apb_dividers.at(apb) = ppre < 4 ? 1 : 2U << (ppre - 4);
        }
        const unsigned hpre = field(cfgr(), 7, 4);
        const unsigned divider = hpre < 8 ? 1 : (hpre < 12 ? 2U : 4U) << (hpre - 8);
        if (const double hz = std::min(source_hz(running) / divider, 1e9); hz >= 1) {
            set_core_clock(static_cast<std::uint32_t>(std::lround(hz)));
        }
    }

    void set_core_clock(std::uint32_t hz) {
        const series& family = *mcu_.chosen.family;
        if (hz != mcu_.clock.frequency() && hz > family.hz_per_wait_state) {
            const unsigned wait_states = field(mcu_.named("FLASH")->reg(0), 3, 0);
            const std::string setting =
                fmt::format("The firmware sets the core to {:g} MHz at {{}}", hz / 1e6);
            if (hz > family.max_hz || (hse_hz() > 0 && hz % 100'000 != 0)) {
                mcu_.note(fmt::format(
                    "{}, which is {} for the {}. Is the crystal {:g} MHz? If not, use --crystal.",
                    setting, hz > family.max_hz ? "too fast" : "unusual", family.name,
                    mcu_.crystal_hz / 1e6));
            } else if (wait_states < (hz - 1) / family.hz_per_wait_state) {
                mcu_.note(fmt::format(
                    "{}, with {} wait states in FLASH_ACR. A real part needs more, and may crash.",
                    setting, wait_states));
            }
        }
        mcu_.clock.set_frequency(hz);
    }

    layout layout_;
};

class f0_clocks final : public clock_control {
public:
    f0_clocks(const block& place, fabric& mcu)
        : clock_control{
              place,
              mcu,
              {0x04, 0x20, 8'000'000, {8, 8}, {{0x0C, 0x18}, {0x10, 0x1C}, {0x28, 0x14}}}} {}

private:
    static constexpr std::uint32_t cfgr2 = 0x2C;
    static constexpr std::uint32_t cr2 = 0x34;

    double pll_hz() override {
        const unsigned source = field(cfgr(), 16, 15);
        const unsigned prediv = (field(reg(cfgr2), 3, 0) | field(cfgr(), 17, 17)) + 1;
        const std::array inputs{hsi_hz() / 2, hsi_hz() / prediv, hse_hz() / prediv,
                                fourth_source_hz() / prediv};
        return inputs.at(source) * std::min(field(cfgr(), 21, 18) + 2, 16U);
    }

    double fourth_source_hz() override { return has(cr2, bit(16)) ? 48e6 : 0; }

    std::uint32_t on_read(std::uint32_t offset, std::uint32_t /*mask*/) override {
        follow(cr2, bit(0) | bit(16)); // HSI14 and HSI48
        return reg(offset);
    }
};

class f1_clocks final : public clock_control {
public:
    f1_clocks(const block& place, fabric& mcu)
        : clock_control{
              place, mcu, {0x04, 0x20, 8'000'000, {8, 11}, {{0x0C, 0x18}, {0x10, 0x1C}}}} {}

private:
    // Only the F100, F105 and F107 have CFGR2, and the last two a second PLL before the first.
    double pll_hz() override {
        const std::uint32_t cfgr2 = reg(0x2C);
        double input = hse_hz();
        if ((cfgr2 & bit(16)) != 0) {
            const unsigned pll2mul = field(cfgr2, 11, 8);
            input *= (pll2mul == 15 ? 20.0 : pll2mul + 2.0) / (field(cfgr2, 7, 4) + 1);
        }
        input /= (field(cfgr2, 3, 0) | field(cfgr(), 17, 17)) + 1;
        const unsigned pllmul = field(cfgr(), 21, 18);
        const double factor =
            pllmul == 13 && mcu_.chosen.line >= "105" ? 6.5 : std::min(pllmul + 2, 16U);
        return ((cfgr() & bit(16)) != 0 ? input : hsi_hz() / 2) * factor;
    }
};

class f4_clocks final : public clock_control {
public:
    f4_clocks(const block& place, fabric& mcu)
        : clock_control{
              place,
              mcu,
              {0x08, 0x70, 16'000'000, {10, 13}, {{0x10, 0x30}, {0x20, 0x40}, {0x24, 0x44}}}} {}

private:
    static constexpr std::uint32_t pllcfgr = 0x04;

    double vco_hz() {
        const unsigned m = field(reg(pllcfgr), 5, 0);
        return m < 2
                   ? 0
                   : (has(pllcfgr, bit(22)) ? hse_hz() : hsi_hz()) / m * field(reg(pllcfgr), 14, 6);
    }

    double pll_hz() override { return vco_hz() / (2 * field(reg(pllcfgr), 17, 16) + 2); }

    double fourth_source_hz() override {
        const unsigned r = field(reg(pllcfgr), 30, 28);
        return r >= 2 && has(cr, bit(24)) ? vco_hz() / r : 0;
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
