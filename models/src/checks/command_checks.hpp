#pragma once

#include "checks/display_checks.hpp"
#include "checks/framing_checks.hpp"
#include "logic/serial_logic.hpp"
#include <tm16xx/basics/frame.hpp>

#include <list>
#include <tuple>

namespace tm16xx::detail {

/// Follows the bytes with registers of its own, checks them, and hands out the decoded frames.
class command_checks {
public:
    command_checks(const chip_descriptor& chip, const config& settings, finding_log& log);

    void restore(const chip_state& state);

    /// A write to the RAM, whichever way it came.
    void poke(picoseconds time, unsigned address, std::uint8_t value);

    /// A key has been pressed that ends standby.
    void wake(picoseconds time);
    /// Whether a transaction of this one byte would leave the chip as it is.
    bool changes_nothing(std::uint8_t first) const;

    void frame_began(picoseconds time) { frame_.start = time; }
    /// `index` counts from the command, which is 0.
    void take(picoseconds time, serial_byte byte, std::uint64_t index);
    void frame_ended(picoseconds time, std::uint64_t bytes);

    void on_frame(frame_listener listener) { listeners_.push_back(std::move(listener)); }

    display_checks& display() { return display_; }
    const display_checks& display() const { return display_; }

private:
    void check_command(picoseconds time, command given);
    void check_unused_bits(picoseconds time, command given);
    void check_key_scan(picoseconds time);
    const std::string& meaning_of_frame(std::uint64_t data_bytes);
    void name_pressed_keys(frame& ended) const;
    void check_data(picoseconds time, std::uint8_t value, std::uint64_t index);

    const chip_descriptor& chip_;
    finding_log& log_;
    display_checks display_;
    framing_checks framing_;
    const board& wiring_;

    ram_contents ram_;
    display_control control_;
    write_pointer pointer_;

    command command_{address_command};
    unsigned first_address_ = 0;
    bool overwrote_ = false;
    frame frame_;
    frame ended_; ///< Apart from frame_, since a listener may restore the chip.
    /// The latest for each kind of command, and for a read: by command, data bytes and address.
    std::array<std::pair<std::tuple<std::uint8_t, std::uint64_t, unsigned>, std::string>, 5>
        meanings_;
    std::list<frame_listener> listeners_; ///< A listener may add another.
};

} // namespace tm16xx::detail
