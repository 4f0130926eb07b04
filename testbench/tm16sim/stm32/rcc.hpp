#pragma once

#include "tm16sim/stm32/peripheral.hpp"

#include <array>
#include <cstdint>

namespace tm16sim::stm32 {

/// The base class of the RCC (reset and clock control) of all series. It models the clock tree, the
/// peripherals' clock enables and resets, and the flags that give the cause of the last reset.
/// Oscillators and PLLs are ready as soon as they are enabled.
class clock_control : public peripheral {
public:
    /// The register offsets and constants that differ between the series.
    struct layout {
        std::uint32_t cfgr;
        std::uint32_t cir;
        std::uint32_t bdcr; ///< The offset of BDCR. CSR is the next register.
        std::uint32_t hsi_hz;
        std::uint32_t lsi_hz;
        std::array<unsigned, 2> apb_fields; ///< The lowest bit of each APB prescaler in CFGR.
        std::uint32_t power_on_flags;       ///< The reset flags that are set in CSR after power-on.
    };

    /// `registers` declares the registers that differ between the series. This class adds the
    /// common registers.
    clock_control(const block& place, fabric& mcu, const layout& chosen, register_map registers);

protected:
    static constexpr std::uint32_t cr = 0x00;
    enum : std::uint32_t { hsi_on = bit(0), hse_on = bit(16), pll_on = bit(24) };

    /// Returns a write lock, which protects the bits in `settings` while the PLL is enabled.
    static register_spec::lock while_pll_runs(std::uint32_t settings) {
        return {settings, cr, pll_on, "PLLON in RCC_CR"};
    }

    double hse_hz() const { return has(cr, hse_on) ? mcu_.crystal_hz : 0; }
    double hsi_hz() const { return has(cr, hsi_on) ? layout_.hsi_hz : 0; }
    std::uint32_t cfgr() const { return reg(layout_.cfgr); }

    /// In the register at `offset`, copies each enable bit in the mask `enables` to its ready bit,
    /// which is the next higher bit.
    void update_ready_bits(std::uint32_t offset, std::uint32_t enables);

private:
    /// Returns the frequency that the PLL has when it is enabled, or 0 if its input clock is off.
    virtual double pll_hz() const = 0;
    /// Returns the enable bit, in CR, of the oscillator that feeds the PLL.
    virtual std::uint32_t pll_input() const = 0;
    /// Returns the frequency of the clock source that the value 3 in the SW field of CFGR selects.
    virtual double fourth_source_hz() const { return 0; }
    /// Returns the frequency that the RTC gets from the crystal.
    virtual double hse_for_rtc_hz() const = 0;
    /// Updates the ready bits of any extra oscillators that the derived class's series has.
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

    const layout layout_;
    std::uint32_t reset_flags_ = 0;
    bool is_powered_ = false;
};

} // namespace tm16sim::stm32
