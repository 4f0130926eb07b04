#include "tm16sim/stm32/rcc.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <string>
#include <utility>

namespace tm16sim::stm32 {

namespace {

// These bits are in RCC_BDCR.
constexpr std::uint32_t lse_on = bit(0);
constexpr std::uint32_t rtc_source = bits(9, 8);
constexpr std::uint32_t rtc_on = bit(15);
constexpr std::uint32_t backup_reset = bit(16);

// These bits are in RCC_CSR.
constexpr std::uint32_t lsi_on = bit(0);
constexpr std::uint32_t remove_flags = bit(24);
constexpr std::uint32_t pin_reset_flag = bit(26);
constexpr std::uint32_t software_reset_flag = bit(28);

std::uint32_t whole_hz(double hz) {
    return static_cast<std::uint32_t>(std::lround(std::min(hz, 1e9)));
}

} // namespace

clock_control::clock_control(const block& place, fabric& mcu, const layout& chosen,
                             register_map registers)
    : peripheral{place, mcu, all_registers(*mcu.chosen.family, chosen, std::move(registers))},
      layout_{chosen} {
    mcu.rcc = this;
}

// Enabling the clock security system causes no note, because the simulated crystal never fails.
register_map clock_control::all_registers(const series& family, const layout& at,
                                          register_map own) {
    own.insert(own.end(),
               {
                   register_spec{cr, "CR", bits(29, 24) | bits(19, 0)}
                       .resets_to(0x81)
                       .lacks(bits(7, 3), "HSITRIM", "trimming the HSI")
                       .locks({bit(18), cr, hse_on, "HSEON"}),
                   register_spec{at.cir, "CIR", all_bits}.lacks(bits(14, 8), "RDYIE",
                                                                "the oscillator-ready interrupt"),
                   register_spec{at.bdcr, "BDCR", backup_reset | rtc_on | rtc_source | bits(4, 0)}
                       .in_backup_domain(),
                   {at.bdcr + 4, "CSR", bits(31, 23) | bits(1, 0)},
               });
    for (const auto& [enables, resets] : family.reset_registers) {
        own.emplace_back(resets, "", all_bits);
    }
    return own;
}

void clock_control::update_ready_bits(std::uint32_t offset, std::uint32_t enables) {
    reg(offset) = (reg(offset) & ~(enables << 1U)) | (reg(offset) & enables) << 1U;
}

std::uint32_t clock_control::value_of(std::uint32_t offset) const {
    return offset == layout_.cir ? reg(offset) & bits(14, 8)
                                 : reg(offset) | (offset == layout_.bdcr + 4 ? reset_flags_ : 0);
}

void clock_control::on_write(const store& written) {
    if (written.offset == layout_.bdcr + 4) {
        reset_flags_ = (written.bits & remove_flags) != 0 ? 0 : reset_flags_;
    } else if (written.merged == reg(written.offset)) {
        return; // Skip the update, because some drivers re-enable a port's clock very often.
    }
    const unsigned running = field(cfgr(), 3, 2);
    if (written.offset == layout_.bdcr) {
        write_backup_control(written.merged);
    } else {
        reg(written.offset) =
            written.merged & (written.offset == layout_.bdcr + 4 ? lsi_on : all_bits);
    }
    update(running);
}

void clock_control::write_backup_control(std::uint32_t value) {
    const std::uint32_t source = reg(layout_.bdcr) & rtc_source;
    if ((value & backup_reset) != 0) {
        for (const auto& each : mcu_.peripherals) {
            each->reset_backup_domain();
        }
        reg(layout_.bdcr) = backup_reset;
        return;
    }
    if (source != 0 && (value & rtc_source) != source && (value & rtc_source) != 0) {
        note_ignored(layout_.bdcr,
                     "RTCSEL can change only after BDRST has reset the backup domain");
    }
    reg(layout_.bdcr) = source != 0 ? (value & ~rtc_source) | source : value;
}

// The first reset of a run is the power-on reset. Every later reset is treated as a software reset.
// A real software reset also pulses the reset pin, so it sets the pin's reset flag too.
void clock_control::on_reset() {
    reset_flags_ |= std::exchange(is_powered_, true) ? software_reset_flag | pin_reset_flag
                                                     : layout_.power_on_flags;
    update(0);
}

double clock_control::source_hz(unsigned source) const {
    switch (source) {
    case 0:
        return hsi_hz();
    case 1:
        return hse_hz();
    case 2:
        return has(cr, pll_on) ? pll_hz() : 0;
    default:
        return fourth_source_hz();
    }
}

// As on the real part, the clock source in use cannot be disabled, and the system clock does not
// switch to a source that is disabled.
void clock_control::update(unsigned running) {
    if (source_hz(field(cfgr(), 1, 0)) > 0) {
        running = field(cfgr(), 1, 0);
    }
    const std::array<std::uint32_t, 4> needs{hsi_on, hse_on, pll_on | pll_input(), 0};
    reg(cr) |= needs.at(running);
    reg(layout_.cfgr) = (cfgr() & ~bits(3, 2)) | running << 2U;
    update_ready_bits(cr, hsi_on | hse_on | bit(26) | bit(28));
    reg(cr) = (reg(cr) & ~bit(25)) | (source_hz(2) > 0 ? bit(25) : 0);
    update_ready_bits(layout_.bdcr, lse_on);
    update_ready_bits(layout_.bdcr + 4, lsi_on);
    follow_own_oscillators();

    publish_frequencies(source_hz(running));
    for (const auto& each : mcu_.peripherals) {
        each->follow_clocks();
    }
}

void clock_control::publish_frequencies(double system_hz) {
    for (std::size_t apb = 0; apb < 2; ++apb) {
        const unsigned ppre = field(cfgr() >> layout_.apb_fields.at(apb), 2, 0);
        mcu_.apb_dividers.at(apb) = ppre < 4 ? 1 : 2U << (ppre - 4);
    }
    const unsigned hpre = field(cfgr(), 7, 4);
    const unsigned divider = hpre < 8 ? 1 : (hpre < 12 ? 2U : 4U) << (hpre - 8);
    if (system_hz >= divider) {
        mcu_.system_hz = whole_hz(system_hz);
        set_core_clock(whole_hz(system_hz / divider));
    }
    mcu_.hsi_hz = whole_hz(hsi_hz());
    mcu_.lse_hz = has(layout_.bdcr, lse_on) ? 32'768 : 0;
    const std::array<std::uint32_t, 4> rtc_inputs{
        0, mcu_.lse_hz, has(layout_.bdcr + 4, lsi_on) ? layout_.lsi_hz : 0,
        whole_hz(hse_for_rtc_hz())};
    mcu_.rtc_hz = has(layout_.bdcr, rtc_on) ? rtc_inputs.at(field(reg(layout_.bdcr), 9, 8)) : 0;
}

void clock_control::set_core_clock(std::uint32_t hz) {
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
            mcu_.note(fmt::format("{}, with {} wait states in FLASH_ACR. A real MCU needs more "
                                  "wait states, and may crash.",
                                  setting, wait_states));
        }
    }
    mcu_.clock.set_frequency(hz);
}

} // namespace tm16sim::stm32
