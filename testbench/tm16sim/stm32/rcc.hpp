#pragma once

#include "tm16sim/stm32/peripheral.hpp"

#include <array>
#include <cstdint>

namespace tm16sim::stm32 {

/// What the RCCs of all series share: the clock tree, the peripherals' enables and resets, and the
/// causes of the last reset. An oscillator or a PLL is ready as soon as it is on.
class clock_control : public peripheral {
public:
    struct layout {
        std::uint32_t cfgr;
        std::uint32_t cir;
        std::uint32_t bdcr; ///< CSR is the next register.
        std::uint32_t hsi_hz;
        std::uint32_t lsi_hz;
        std::array<unsigned, 2> apb_fields; ///< The lowest bit of each APB prescaler in CFGR.
        std::uint32_t power_on_flags;       ///< The causes of reset in CSR after power-on.
    };

    /// `registers` holds those that differ between the series. This class adds the others.
    clock_control(const block& place, fabric& mcu, const layout& chosen, register_map registers);

protected:
    static constexpr std::uint32_t cr = 0x00;
    enum : std::uint32_t { hsi_on = bit(0), hse_on = bit(16), pll_on = bit(24) };

    /// Returns the rule that the PLL's settings in a register cannot change while the PLL runs.
    static register_spec::lock while_pll_runs(std::uint32_t settings) {
        return {settings, cr, pll_on, "PLLON in RCC_CR"};
    }

    double hse_hz() const { return has(cr, hse_on) ? mcu_.crystal_hz : 0; }
    double hsi_hz() const { return has(cr, hsi_on) ? at_.hsi_hz : 0; }
    std::uint32_t cfgr() const { return reg(at_.cfgr); }

    /// Makes each ready bit follow the enable bit below it.
    void follow(std::uint32_t offset, std::uint32_t enables);

private:
    /// Returns the PLL's frequency as if it were on, or 0 if its input is off.
    virtual double pll_hz() const = 0;
    /// Returns the bit in CR of the oscillator that feeds the PLL.
    virtual std::uint32_t pll_input() const = 0;
    /// Returns the frequency that a value of 3 in SW selects.
    virtual double fourth_source_hz() const { return 0; }
    /// Returns the frequency that the RTC gets from the crystal.
    virtual double hse_for_rtc_hz() const = 0;
    /// Updates the ready bits that only this series has.
    virtual void follow_own_oscillators() {}

    static register_map all_registers(const series& family, const layout& at, register_map own);

    std::uint32_t value_of(std::uint32_t offset) const final;
    void on_write(const store& written) final;
    void on_reset() final;

    void write_backup_control(std::uint32_t value);
    double source_hz(unsigned source) const;
    void update(unsigned running);
    void publish_frequencies(double system_hz);
    void set_core_clock(std::uint32_t hz);

    const layout at_;
    std::uint32_t reset_flags_ = 0;
    bool is_powered_ = false;
};

} // namespace tm16sim::stm32
