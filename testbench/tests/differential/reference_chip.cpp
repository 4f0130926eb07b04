#include "tests/differential/reference_chip.hpp"

#include <utility>

namespace reference {
namespace {

constexpr ns dio_low_delay{100};     // tPZL
constexpr ns dio_release_delay{300}; // tPLZ
constexpr unsigned ks_pulses_per_slot = 8;
constexpr std::array<unsigned, 8> duties{1, 2, 4, 10, 11, 12, 13, 14};

} // namespace

ns time_of_cycle(const variant& chip, std::int64_t cycle) {
    const std::int64_t hz = chip.oscillator_hz;
    return ns{(cycle * 2'000'000'000 + hz) / (2 * hz)};
}

chip::chip(const setup& instance) : setup_{instance} {
    power_cycle();
}

void chip::power_cycle() {
    r_ = {};
    r_.ram.fill(setup_.power_on_byte);
    r_.grids = setup_.chip.modes.at(setup_.chip.power_on_mode).grids;
    r_.segments = setup_.chip.modes.at(setup_.chip.power_on_mode).segments;
    r_.key_scan_on = (setup_.chip.scan & waits_for_control) == 0;
    restart_scan();
}

bool chip::step(ns limit) {
    const ns next_cycle = r_.scan_start + time_of_cycle(setup_.chip, r_.cycles + 1);
    const ns next = std::min(next_cycle, r_.dio_flips_at.value_or(ns::max()));
    now_ = std::min(next, limit);
    if (now_ == next_cycle) {
        tick();
    }
    if (now_ == r_.dio_flips_at) {
        r_.pulls_dio = !r_.pulls_dio;
        r_.dio_flips_at.reset();
    }
    return next <= limit;
}

void chip::run_to(ns time) {
    while (step(time)) {
    }
}

// The scan

void chip::restart_scan() {
    r_.scan_start = now_;
    r_.cycles = 0;
    r_.cycle = r_.slot = r_.first_ks = 0;
    r_.display_on = false;
    begin_slot();
    drive_outputs();
}

void chip::tick() {
    ++r_.cycles;
    if (++r_.cycle == setup_.cycles_per_slot) {
        end_slot();
        begin_slot();
    }
    drive_outputs();
}

void chip::end_slot() {
    r_.cycle = 0;
    if (r_.slot++ < r_.grids) {
        return;
    }
    r_.slot = 0;
    r_.first_ks += ks_pulses_per_slot;
    if (r_.first_ks >= setup_.chip.ks_lines()) {
        r_.first_ks = 0;
        if (r_.slot_scans_keys) {
            r_.latched = r_.sampled;
        }
    }
}

void chip::begin_slot() {
    const bool key_slot = r_.slot == r_.grids;
    r_.slot_scans_keys = key_slot && r_.key_scan_on;
    r_.slot_word = r_.slot_duty = 0;
    if (!key_slot && r_.display_on) {
        const unsigned word = r_.ram.at(2 * r_.slot) + 256U * r_.ram.at(2 * r_.slot + 1);
        r_.slot_word = word & r_.segments;
        r_.slot_duty = r_.duty;
    }
}

void chip::drive_outputs() {
    const unsigned sixteenth = setup_.cycles_per_slot / 16;
    const bool grid_on = r_.cycle >= sixteenth && r_.cycle < (1 + r_.slot_duty) * sixteenth;
    r_.grid = grid_on && r_.slot < setup_.chip.grid_pins ? 1U << r_.slot : 0;
    r_.seg = r_.slot_word;
    if (!r_.slot_scans_keys) {
        return;
    }
    const unsigned pulse = setup_.cycles_per_slot / ks_pulses_per_slot;
    const unsigned ks = r_.first_ks + r_.cycle / pulse;
    if (setup_.chip.has_ks(ks)) {
        r_.seg = 1U << ks;
        if (r_.cycle % pulse == pulse / 2) {
            r_.sampled.at(ks) = matrix().k;
        }
    }
}

// Current always flows through a closed key from KS to K. Without a diode, it also flows from K to
// KS.
matrix_lines chip::matrix() const {
    matrix_lines high{r_.seg, 0};
    for (bool spreading = true; spreading;) {
        const matrix_lines before = high;
        for (unsigned ks = 0; ks < closed_.size(); ++ks) {
            const auto k_lines = static_cast<unsigned>(closed_[ks].to_ulong());
            if ((high.seg >> ks & 1U) != 0) {
                high.k |= k_lines;
            } else if (!setup_.key_diodes && (high.k & k_lines) != 0) {
                high.seg |= 1U << ks;
            }
        }
        spreading = high.seg != before.seg || high.k != before.k;
    }
    return high;
}

// The serial interface

std::optional<finished_frame> chip::drive(const host_pins& next) {
    const host_pins before = std::exchange(pins_, next);
    if (before.stb && !next.stb) {
        reset_interface();
        r_.frame = finished_frame{now_, {}, {}, {}};
    }
    if (r_.frame && !before.clk && next.clk) {
        clk_rose();
    }
    if (r_.frame && before.clk && !next.clk) {
        clk_fell();
    }
    return !before.stb && next.stb ? reset_interface() : std::nullopt;
}

std::optional<finished_frame> chip::reset_interface() {
    r_.shift = r_.bits = r_.reply_bits_sent = 0;
    r_.reply.reset();
    r_.pulls_dio = false;
    r_.dio_flips_at.reset();

    auto ended = std::exchange(r_.frame, std::nullopt);
    if (!ended || ended->written.empty()) {
        return std::nullopt;
    }
    ended->end = now_;
    return ended;
}

void chip::clk_rose() {
    r_.shift |= ((r_.reply ? !r_.pulls_dio : dio_wire()) ? 1U : 0U) << r_.bits;
    if (++r_.bits < 8) {
        return;
    }
    const auto byte = static_cast<std::uint8_t>(r_.shift);
    r_.shift = r_.bits = 0;

    if (r_.reply) {
        r_.frame->read.push_back(byte);
        return;
    }
    r_.frame->written.push_back(byte);
    if (r_.frame->written.size() == 1) {
        command(byte);
    } else {
        store(byte);
    }
}

void chip::clk_fell() {
    if (!r_.reply) {
        return;
    }
    const unsigned bit = r_.reply_bits_sent++;
    const bool pull = bit / 8 < r_.reply->size() && (r_.reply->at(bit / 8) >> bit % 8 & 1) == 0;
    if (pull == r_.pulls_dio) {
        r_.dio_flips_at.reset();
    } else if (!r_.dio_flips_at) {
        r_.dio_flips_at = now_ + (pull ? dio_low_delay : dio_release_delay);
    }
}

void chip::command(unsigned byte) {
    const unsigned low_bits = byte & 0b11U;
    const unsigned scan = setup_.chip.scan;
    switch (byte >> 6U) {
    case 0b00:
        if (const mode next = setup_.chip.modes.at(low_bits); r_.grids != next.grids) {
            r_.grids = next.grids;
            r_.segments = next.segments;
            r_.key_scan_on = r_.key_scan_on && (scan & stopped_by_mode) == 0;
            restart_scan();
        }
        break;
    case 0b01:
        if (low_bits == 0b00 || low_bits == 0b10) {
            r_.fixed_address = (byte & 0b100U) != 0;
        }
        if (low_bits == 0b10) {
            r_.reply = key_bytes();
        }
        break;
    case 0b10:
        r_.display_on = (byte & 0b1000U) != 0;
        r_.duty = duties.at(byte & 0b111U);
        r_.key_scan_on = r_.key_scan_on || r_.display_on || scan == waits_for_control;
        break;
    default:
        r_.address = byte & 0b1111U;
    }
}

void chip::store(std::uint8_t byte) {
    if (r_.address < setup_.chip.ram_size) {
        r_.ram.at(r_.address) = byte;
        r_.address += r_.fixed_address ? 0 : 1;
    }
}

bytes chip::key_bytes() const {
    bytes packed(setup_.chip.key_bytes());
    const std::string_view bits = setup_.chip.keys.bits;
    for (unsigned ks = 0; ks < setup_.chip.ks_lines(); ++ks) {
        for (std::size_t bit = 0; bit < bits.size(); ++bit) {
            if (bits[bit] != '-' && r_.latched.at(ks)[variant::k_line(bits[bit])]) {
                packed.at(ks / 2) |= static_cast<std::uint8_t>(1U << (bit + ks % 2 * bits.size()));
            }
        }
    }
    return packed;
}

} // namespace reference
