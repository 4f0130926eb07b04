#include "tests/differential/two_wire/reference_core.hpp"

#include <algorithm>
#include <utility>

namespace reference::two_wire {
namespace {

constexpr unsigned pressed_bit = 0x40;
constexpr unsigned chord_row = 7;

bool holds(const std::vector<unsigned>& codes, unsigned code) {
    return std::find(codes.begin(), codes.end(), code) != codes.end();
}

} // namespace

core::core(const setup& instance) : setup_{instance} {
    power_cycle();
}

void core::power_cycle() {
    r_ = {};
    r_.ram.fill(setup_.power_on_byte);
    r_.key_code = setup_.chip.like_tm1650() ? 0x2E : 0xFF;
    if (setup_.chip.like_tm1650()) {
        set_control(0); // On all of these chips, level 0 is the brightest.
    }
}

// The scan

void core::tick() {
    ++r_.cycles;
    if (++r_.cycle == setup_.cycles_per_slot) {
        r_.cycle = 0;
        r_.slot = (r_.slot + 1) % setup_.chip.slots();
        begin_slot();
    }
    drive_outputs();
    if (setup_.chip.k_lines == 0) {
        return;
    }
    if (setup_.chip.like_tm1650()) {
        scan_keys_like_tm1650();
    } else {
        scan_keys_like_tm1637();
    }
}

unsigned core::word_of(unsigned grid) const {
    if (!r_.display_on() || grid >= setup_.chip.grids) {
        return 0;
    }
    const unsigned word = r_.ram.at(grid) % (1U << setup_.chip.segments);
    return r_.seven_segments ? word % 0x80 + (r_.unread_press ? 0 : 0x80) : word;
}

void core::begin_slot() {
    r_.on_for_whole_slot = r_.display_on();
    r_.slot_word = word_of(r_.slot);
    r_.slot_duty = r_.display_on() && r_.slot < setup_.chip.grids ? r_.duty : 0;
}

void core::drive_outputs() {
    const unsigned sixteenth = setup_.cycles_per_slot / 16;
    const unsigned begin = setup_.chip.like_tm1650() ? 0 : sixteenth;
    const bool grid_on = r_.cycle >= begin && r_.cycle < begin + r_.slot_duty * sixteenth;
    r_.grid = grid_on ? 1U << r_.slot : 0;
    r_.seg = r_.slot_word;
}

// The keys

void core::set_key(unsigned line, unsigned k, bool closed) {
    if (closed && !closed_.at(line)[k] && k < 4) {
        r_.standby = false;
    }
    closed_.at(line)[k] = closed;
}

// Without diodes, an active K line also activates every other line that has a closed key on it.
matrix_lines core::spread(unsigned lines) const {
    matrix_lines active{lines, 0};
    for (unsigned before = ~lines; before != active.seg;) {
        before = active.seg;
        for (unsigned line = 0; line < closed_.size(); ++line) {
            active.k |= (before >> line & 1U) * static_cast<unsigned>(closed_[line].to_ulong());
        }
        for (unsigned line = 0; line < closed_.size() && !setup_.key_diodes; ++line) {
            active.seg |= (closed_[line].to_ulong() & active.k) != 0 ? 1U << line : 0;
        }
    }
    return active;
}

// The keys of the TM1650 and its relatives are on the DIG pins, and never connect two SEG lines.
matrix_lines core::matrix(unsigned segments) const {
    return setup_.chip.like_tm1650() ? matrix_lines{segments, 0} : spread(segments);
}

void core::scan_keys_like_tm1637() {
    const unsigned pulse = setup_.cycles_per_slot / 8;
    if (r_.slot == setup_.chip.grids && r_.cycle / pulse < setup_.chip.scan_lines) {
        r_.seg = 1U << r_.cycle / pulse;
        if (r_.cycle % pulse == pulse / 2) {
            r_.sampled.at(r_.cycle / pulse) = spread(r_.seg).k;
        }
    }
    if (r_.slot == 0 && r_.cycle == 0) {
        latch_like_tm1637();
    }
}

void core::latch_like_tm1637() {
    std::vector<unsigned> down;
    for (unsigned n = 1; n <= setup_.chip.scan_lines; ++n) {
        for (const unsigned k : {0U, 1U}) {
            if (r_.sampled.at(n - 1)[k]) {
                down.push_back((k == 0 ? 0xF8 : 0xF0) - n);
            }
        }
    }
    if (!holds(down, r_.key_code)) {
        r_.key_code = down.empty() ? 0xFF : *std::max_element(down.begin(), down.end());
    }
}

void core::scan_keys_like_tm1650() {
    const unsigned sixteenth = setup_.cycles_per_slot / 16;
    const unsigned period = setup_.key_period() * sixteenth;
    if (r_.cycles % period == period - sixteenth && r_.on_for_whole_slot) {
        r_.sampled = closed_;
        r_.sample_taken = true;
    }
    if (r_.cycles % period == 0 && std::exchange(r_.sample_taken, false) &&
        std::exchange(r_.sampled_before, r_.sampled) == r_.sampled) {
        latch_like_tm1650();
    }
}

void core::latch_like_tm1650() {
    std::vector<unsigned> singles;
    std::vector<unsigned> chords;
    for (unsigned dig = 0; dig < setup_.chip.scan_lines; ++dig) {
        const auto code = [dig](unsigned row) { return pressed_bit + 8 * row + 4 + dig; };
        const auto& rows = r_.sampled.at(dig);
        for (unsigned row = 0; row < rows.size(); ++row) {
            if (rows[row]) {
                singles.push_back(code(row));
            }
        }
        if (rows[0] && rows[1]) {
            chords.push_back(code(chord_row));
        }
    }
    const std::vector<unsigned>& down = chords.empty() ? singles : chords;
    if (down.empty()) {
        r_.key_code &= ~pressed_bit;
    } else if (!holds(down, r_.key_code)) {
        r_.key_code = *std::min_element(down.begin(), down.end());
        r_.unread_press = true;
    }
}

// The commands

answer core::take(const bytes& written) {
    return setup_.chip.like_tm1650() ? take_like_tm1650(written) : take_like_tm1637(written);
}

answer core::take_like_tm1637(const bytes& written) {
    const unsigned byte = written.back();
    if (written.size() > 1) {
        if (r_.address < setup_.chip.grids) {
            r_.ram.at(r_.address) = written.back();
            r_.address += r_.fixed_address ? 0 : 1;
        }
    } else if (byte >= 0xC0) {
        r_.address = byte % 16;
    } else if (byte >= 0x80) {
        set_control(byte);
    } else if (byte >= 0x40 && byte % 2 == 0) {
        r_.fixed_address = (byte & 4U) != 0;
        if ((byte & 2U) != 0 && setup_.chip.k_lines > 0) {
            return answer::send_keys;
        }
    }
    return answer::accept;
}

answer core::take_like_tm1650(const bytes& written) {
    const variant& chip = setup_.chip;
    const unsigned first = written.front();
    const bool control = first >= 0x48 && first <= 0x4E && first % 2 == 0;
    const bool digit = first >= chip.digit_command(0) && first <= 0x6E && first % 2 == 0;
    const bool keys = first >= (chip.name == "fd650" ? 0x4F : 0x49) && first <= 0x4F &&
                      first % 2 == 1 && chip.k_lines > 0;
    if (!control && !digit && !keys) {
        return answer::refuse;
    }
    if (written.size() == 1) {
        r_.standby = false;
        r_.unread_press = r_.unread_press && !keys;
        return keys ? answer::send_keys : answer::accept;
    }
    if (written.size() > 2 && !(digit && chip.speaks == commands::fd6551)) {
        return answer::refuse;
    }
    if (control) {
        set_control(written.back());
        return answer::accept;
    }
    const std::size_t grid = (first - chip.digit_command(0)) / 2 + written.size() - 2;
    if (grid >= chip.grids) {
        return answer::refuse;
    }
    r_.ram.at(grid) = written.back();
    return answer::accept;
}

void core::set_control(unsigned byte) {
    r_.on_bit = (byte & 1U) != 0;
    switch (setup_.chip.speaks) {
    case commands::tm1637:
        r_.on_bit = (byte & 8U) != 0;
        r_.duty = std::array{1U, 2U, 4U, 10U, 11U, 12U, 13U, 14U}.at(byte % 8);
        break;
    case commands::tm1650:
        r_.duty = std::array{16U, 2U, 4U, 6U, 8U, 10U, 12U, 14U}.at(byte / 16 % 8);
        r_.seven_segments = (byte & 8U) != 0;
        r_.standby = (byte & 4U) != 0;
        break;
    case commands::fd655:
        r_.duty = std::array{16U, 4U, 8U, 16U}.at(byte / 32 % 4);
        break;
    case commands::fd6551:
        r_.duty = std::array{14U, 12U, 10U, 8U, 6U, 4U, 2U, 1U}.at(byte / 2 % 8);
        break;
    }
    r_.on_for_whole_slot = r_.on_for_whole_slot && r_.display_on();
    r_.sample_taken = r_.sample_taken && r_.display_on();
}

} // namespace reference::two_wire
