#include "checks/display_checks.hpp"

#include "logic/wording.hpp"
#include <tm16xx/logic/protocol.hpp>

#include <utility>

namespace tm16xx::detail {
namespace {

unsigned lowest_bit(unsigned bits) {
    unsigned index = 0;
    for (; (bits & 1U) == 0; bits >>= 1U) {
        ++index;
    }
    return index;
}

} // namespace

display_checks::display_checks(const chip_descriptor& chip, const config& settings,
                               finding_log& log)
    : chip_{chip}, log_{log}, timing_{chip, settings}, on_board_{leds_of(settings.board.value())} {}

void display_checks::restore(const chip_state& state) {
    advance(state.time);
    unwritten_ = outside_ = {};
    if (state.ram.written != 0 || state.control.display_on) {
        power_cycled_at_ = never;
    } else if (control_.display_on) {
        power_cycled_at_ = state.time;
    }
    // A checkpoint does not record whether the display was ever on, so assume that it was if the
    // RAM has been written.
    ever_on_ = state.ram.written != 0;
    blanked_at_ = never;
    take_mode(state.control);
    control_ = state.control;
    update(state.time, state.ram, state.control);
}

void display_checks::take_mode(const display_control& control) {
    timing_ = timing_.under(control);
    const led_map shown = scanned(on_board_, chip_, control.grids);
    shown_bytes_ = 0;
    for (unsigned grid = 0; grid < chip_.grids; ++grid) {
        outside_mode_[grid] = on_board_[grid] & static_cast<std::uint16_t>(~shown[grid]);
        shown_bytes_ |= ((shown[grid] & 0x00FF) != 0 ? 1U : 0U) << chip_.bytes_per_grid * grid;
        shown_bytes_ |= ((shown[grid] & 0xFF00) != 0 ? 2U : 0U) << chip_.bytes_per_grid * grid;
    }
    any_outside_mode_ = outside_mode_ != led_map{};
}

void display_checks::update(picoseconds time, const ram_contents& ram,
                            const display_control& control) {
    advance(time);
    if (control.grids != control_.grids) {
        take_mode(control);
        if (control_.display_on) {
            blanked_at_ = time;
        }
    }
    ram_ = ram;
    control_ = control;
    finished_ = false;
    ever_on_ = ever_on_ || control.display_on;
    watch(unwritten_, control.display_on && (shown_bytes_ & ~unsigned{ram.written}) != 0, time);
    watch(outside_, control.display_on && any_outside_mode_ && bit_outside_mode(), time);
}

void display_checks::watch(pending_fault& fault, bool present, picoseconds time) {
    if (!present) {
        fault = {};
    } else if (fault.since == never) {
        fault = {time, time + timing_.scan_period() + std::chrono::nanoseconds{1}};
    }
}

void display_checks::advance(picoseconds time) {
    if (unwritten_.deadline <= time) {
        log_.raise(rule::unwritten_ram_shown, std::exchange(unwritten_.deadline, never), [&] {
            const unsigned address = lowest_bit(shown_bytes_ & ~unsigned{ram_.written});
            return (chip_.commands == command_set::tm1628 ? "address " + std::to_string(address)
                                                          : chip_.grid_name(address)) +
                   " was never written and has been on display for more than a scan period (" +
                   format_time(timing_.scan_period()) +
                   "); a real chip shows random segments there. Write all " +
                   std::to_string(chip_.ram_bytes()) + " bytes before turning the display on.";
        });
    }
    if (outside_.deadline <= time) {
        raise_outside_mode(outside_.deadline);
    }
}

void display_checks::raise_outside_mode(picoseconds time) {
    outside_.deadline = never;
    log_.raise(rule::data_outside_mode, time, [&] {
        const board::led led = bit_outside_mode().value_or(board::led{});
        std::string advice = "No mode drives both pins, so wire that LED to other pins.";
        for (unsigned bits = 0; bits < chip_.modes.size(); ++bits) {
            const unsigned grids = chip_.grids_of_mode(bits);
            if (led.grid < grids && (chip_.segments_with(grids) >> led.segment & 1) != 0 &&
                chip_.mode(bits).listed) {
                advice = "Send mode " + hex(bits) + " before turning the display on.";
            }
        }
        return chip_.segment_name(led.segment) + " of " + chip_.grid_name(led.grid) +
               " is set, but the mode of " + std::to_string(control_.grids) +
               " grids cannot show it. " + advice;
    });
}

void display_checks::finish(picoseconds time, bool on_is_queued) {
    advance(time);
    if (std::exchange(finished_, true)) {
        return;
    }
    if (outside_.deadline != never) {
        raise_outside_mode(time);
    }
    if (on_is_queued) {
        return;
    }
    bool has_data = false;
    for (unsigned grid = 0; grid < chip_.grids; ++grid) {
        has_data = has_data || written_bits(grid) != 0;
    }
    if (has_data && !ever_on_) {
        log_.raise(rule::display_never_on, time, [&]() -> std::string {
            if (power_cycled_at_ != never) {
                return "the display was on until the power cycle at " +
                       format_time(power_cycled_at_) + ", and was not turned on again. Send " +
                       (chip_.link.two_wire ? "" : "the mode and ") +
                       "display-on with every refresh.";
            }
            if (chip_.commands != command_set::tm1628) {
                return "the RAM holds data, but the display was never turned on. Send " +
                       display_on_command_of(chip_) + ".";
            }
            return on_was_lost_ ? "the RAM holds data, but the only display-on command was the "
                                  "first command, the one that was lost to a stray clock pulse."
                                : "the RAM holds data, but the display was never turned on. Send a "
                                  "display control command from 0x88 to 0x8F.";
        });
    } else if (has_data && blanked_at_ != never) {
        log_.raise(rule::blanked_by_mode, blanked_at_, [&] {
            return "the change to " + std::to_string(control_.grids) +
                   " grids turned the display off, and it stayed off. Send the mode first and "
                   "display-on (0x88 to 0x8F) after it.";
        });
    }
}

std::uint16_t display_checks::written_bits(unsigned grid) const {
    const unsigned written = unsigned{ram_.written} >> chip_.bytes_per_grid * grid;
    return ram_.word(grid, chip_) &
           static_cast<std::uint16_t>((written & 1U) * 0x00FF | (written >> 1U & 1U) * 0xFF00);
}

std::optional<board::led> display_checks::bit_outside_mode() const {
    for (unsigned grid = 0; grid < chip_.grids; ++grid) {
        if (const unsigned bits = written_bits(grid) & outside_mode_[grid]; bits != 0) {
            return board::led{lowest_bit(bits), grid};
        }
    }
    return std::nullopt;
}

} // namespace tm16xx::detail
