// Decodes a timer's registers, following the tables in Microchip's datasheets.

#include "tm16sim/avr/corrections/timer.hpp"

#include <set>
#include <utility>

namespace tm16sim::avr {
namespace {

using shape = timer_counter::waveform;
using top = timer_counter::top_source;

/// The modes of the 8-bit and 16-bit timers, indexed by the waveform generation (WGM) bits. A
/// reserved value is treated as normal mode.
constexpr std::array<timer_counter::mode, 8> narrow_modes{{{shape::normal},
                                                           {shape::phase_correct},
                                                           {shape::clear_on_top, top::compare_a},
                                                           {shape::fast_pwm},
                                                           {shape::normal},
                                                           {shape::phase_correct, top::compare_a},
                                                           {shape::normal},
                                                           {shape::fast_pwm, top::compare_a}}};
constexpr std::array<timer_counter::mode, 16> wide_modes{
    {{shape::normal, top::fixed, 0xFFFF},
     {shape::phase_correct, top::fixed, 0xFF},
     {shape::phase_correct, top::fixed, 0x1FF},
     {shape::phase_correct, top::fixed, 0x3FF},
     {shape::clear_on_top, top::compare_a},
     {shape::fast_pwm, top::fixed, 0xFF},
     {shape::fast_pwm, top::fixed, 0x1FF},
     {shape::fast_pwm, top::fixed, 0x3FF},
     {shape::frequency_correct, top::capture},
     {shape::frequency_correct, top::compare_a},
     {shape::phase_correct, top::capture},
     {shape::phase_correct, top::compare_a},
     {shape::clear_on_top, top::capture},
     {shape::normal, top::fixed, 0xFFFF},
     {shape::fast_pwm, top::capture},
     {shape::fast_pwm, top::compare_a}}};

constexpr std::uint64_t watch_crystal_hz = 32'768;
constexpr avr_io_addr_t tiny85_gtccr = 0x4C;

} // namespace

/// Intercepts the timer's registers. Returns the addresses of the registers that must ignore writes
/// while the power reduction register (PRR) shuts the timer down.
std::vector<avr_io_addr_t> timer::intercept_registers() {
    std::set<avr_io_addr_t> controls{static_cast<avr_io_addr_t>(io_.cs[0].reg),
                                     static_cast<avr_io_addr_t>(io_.wgm[0].reg),
                                     static_cast<avr_io_addr_t>(io_.as2.reg)};
    std::vector<avr_io_addr_t> gated{io_.r_tcnt};
    for (std::size_t n = 0; n < channel_count_; ++n) {
        const avr_timer_comp_t& unit = io_.comp[n];
        controls.insert({static_cast<avr_io_addr_t>(unit.com.reg),
                         static_cast<avr_io_addr_t>(force_bit(n).reg)});
        gated.push_back(unit.r_ocr);
        intercept_wide_writes(unit.r_ocr, unit.r_ocrh, [this, n, &unit](unsigned value) {
            counter_.set_compare(n, value);
            cpu_.data(unit.r_ocr) = static_cast<std::uint8_t>(value);
            if (unit.r_ocrh != 0) {
                cpu_.data(unit.r_ocrh) = static_cast<std::uint8_t>(value >> 8U);
            }
        });
    }
    controls.erase(0);
    for (const avr_io_addr_t address : controls) {
        cpu_.intercept_writes(
            address, [this, address](std::uint8_t value) { write_control(address, value); });
        if (address != tiny85_gtccr || !is_high_speed_kind()) { // Timer0 shares that register.
            gated.push_back(address);
        }
    }

    intercept_wide_writes(io_.r_tcnt, io_.r_tcnth,
                          [this](unsigned value) { counter_.set_count(value); });
    cpu_.intercept_reads(io_.r_tcnt, [this] {
        catch_up();
        return read_wide(counter_.count());
    });
    if (io_.r_tcnth != 0) {
        intercept_wide_writes(io_.r_icr, io_.r_icrh,
                              [this](unsigned value) { counter_.capture = value; });
        cpu_.intercept_reads(io_.r_icr, [this] { return read_wide(counter_.capture); });
        for (const avr_io_addr_t high : {io_.r_tcnth, io_.r_icrh}) {
            cpu_.intercept_reads(high, [this] { return high_byte_; });
        }
        gated.push_back(io_.r_icr);
    }
    return gated;
}

// Intercepts the writes to a register that may be 16 bits wide. The high byte is held in the TEMP
// register until the low byte is written.
void timer::intercept_wide_writes(avr_io_addr_t low, avr_io_addr_t high,
                                  std::function<void(unsigned)> store) {
    if (high != 0) {
        cpu_.intercept_writes(high, [this](std::uint8_t value) { high_byte_ = value; });
    }
    cpu_.intercept_writes(low, [this, high, store = std::move(store)](std::uint8_t value) {
        catch_up();
        store((high != 0 ? high_byte_ * 0x100U : 0) + value);
        schedule();
    });
}

std::uint8_t timer::read_wide(unsigned value) {
    high_byte_ = static_cast<std::uint8_t>(value >> 8U);
    return static_cast<std::uint8_t>(value);
}

// The real prescaler is free-running, so after the firmware selects another clock, the first tick
// may come at any time within one prescaler period. In this model, it comes after a whole period.
void timer::write_control(avr_io_addr_t address, std::uint8_t value) {
    catch_up();
    cpu_.data(address) = value;
    counter_.set_mode(chosen_mode());
    for (std::size_t n = 0; n < channel_count_; ++n) {
        const unsigned action = avr_regbit_get(cpu_.get(), io_.comp[n].com);
        // On the ATtiny85's Timer1 in PWM mode, a COM value of 1 means "clear on match" with an
        // inverted output on a second pin. The inverted output is not modelled.
        const bool is_complementary = is_high_speed_kind() && action == timer_counter::toggles &&
                                      chosen_mode().shape == shape::fast_pwm;
        counter_.set_action(n, is_complementary ? unsigned{timer_counter::clears} : action);
        if (cpu_.has(force_bit(n))) {
            avr_regbit_clear(cpu_.get(), force_bit(n));
            counter_.force_match(n);
        }
    }
    if (const rate chosen = chosen_rate();
        chosen.cycles != rate_.cycles || chosen.ticks != rate_.ticks) {
        rate_ = chosen;
        origin_ = frozen_at_.value_or(cpu_->cycle);
        ticks_ = 0;
    }
    schedule();
    update_outputs(cpu_->cycle);
}

/// Returns true for the high-speed Timer1 of the ATtiny25 to 85, which has its own register layout.
bool timer::is_high_speed_kind() const {
    return cpu_.kind() == family::tiny85 && io_.name == '1';
}

unsigned timer::clock_select() const {
    return avr_regbit_get_array(cpu_.get(), io_.cs, 4);
}

timer::rate timer::chosen_rate() const {
    // The dividers, indexed by the clock select bits. In `usual`, 6 and 7 select the external clock
    // pin.
    constexpr std::array<std::uint64_t, 8> usual{0, 1, 8, 64, 256, 1024};
    constexpr std::array<std::uint64_t, 8> finer{0, 1, 8, 32, 64, 128, 256, 1024};
    const unsigned select = clock_select();
    if (is_high_speed_kind()) {
        return {std::uint64_t{1} << select >> 1U};
    }
    if (cpu_.has(io_.as2)) {
        return {finer.at(select) * cpu_->frequency, watch_crystal_hz};
    }
    return {(io_.as2.reg != 0 ? finer : usual).at(select)};
}

timer_counter::mode timer::chosen_mode() const {
    if (is_high_speed_kind()) {
        constexpr unsigned ctc1 = 0x80;
        constexpr unsigned pwm1x = 0x40;
        const unsigned control = cpu_.data(io_.cs[0].reg);
        if (((control | cpu_.data(tiny85_gtccr)) & pwm1x) != 0) {
            return {shape::fast_pwm, top::compare_c};
        }
        return (control & ctc1) != 0 ? timer_counter::mode{shape::clear_on_top, top::compare_c}
                                     : timer_counter::mode{};
    }
    const unsigned number = avr_regbit_get_array(cpu_.get(), io_.wgm, 4);
    return io_.r_tcnth != 0 ? wide_modes.at(number) : narrow_modes.at(number);
}

/// Returns the location of a channel's force output compare (FOC) bit.
avr_regbit_t timer::force_bit(std::size_t channel) const {
    const auto index = static_cast<unsigned>(channel);
    const family kind = cpu_.kind();
    if (is_high_speed_kind()) {
        return index < 2 ? bit_at(tiny85_gtccr, 2 + index) : avr_regbit_t{};
    }
    if (io_.r_tcnth == 0) {
        return bit_at(io_.cs[0].reg, 7 - index);
    }
    if (kind == family::mega8 || kind == family::mega32) {
        return bit_at(io_.wgm[0].reg, 3 - index);
    }
    const unsigned tccr_c = is_tiny(kind)             ? 0x42U
                            : kind != family::mega128 ? io_.cs[0].reg + 1U
                            : io_.name == '1'         ? 0x7AU
                                                      : 0x8CU;
    return bit_at(tccr_c, 7 - index);
}

} // namespace tm16sim::avr
