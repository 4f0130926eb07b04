#pragma once

#include "checks/display_checks.hpp"
#include "checks/framing_checks.hpp"
#include "logic/serial_logic.hpp"
#include <tm16xx/basics/frame.hpp>

#include <list>
#include <tuple>

namespace tm16xx::detail {

/// Checks the bytes of each transaction, and passes each decoded transaction to the listeners.
/// This class keeps its own copy of the chip's registers, so it needs no chip model beside it.
class command_checks {
public:
    command_checks(const chip_descriptor& chip, const config& settings, finding_log& log);

    void restore(const chip_state& state);

    /// Records a write to the display RAM, from the bus or through a debug access.
    void poke(picoseconds time, unsigned address, std::uint8_t value);

    /// Ends standby. Call this when a key that can wake the chip is pressed.
    void wake(picoseconds time);
    /// Returns true if `first` is a data command that selects the addressing mode that is already
    /// active, so that the command would change nothing.
    bool changes_nothing(std::uint8_t first) const;

    void frame_began(picoseconds time) { frame_.start = time; }
    /// Checks and decodes one byte. `index` is its position in the transaction, starting at 0.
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
    bool overwrote_ = false; ///< True once `fixed-address-burst` was raised in this transaction.
    frame frame_;            ///< The transaction that is in progress.
    /// The transaction that is passed to the listeners. It is separate from `frame_`, because a
    /// listener may restore the chip, which clears `frame_`.
    frame ended_;
    /// A cache for meaning_of_frame(), with one entry for each kind of command and one for key
    /// reads. Each entry holds a text, together with the command, the number of data bytes and the
    /// first address that the text describes.
    std::array<std::pair<std::tuple<std::uint8_t, std::uint64_t, unsigned>, std::string>, 5>
        meanings_;
    /// The listeners are in a list, because a listener may add another one while it is called.
    std::list<frame_listener> listeners_;
};

} // namespace tm16xx::detail
