#pragma once

#include "checks/finding_log.hpp"
#include "logic/serial_logic.hpp"

namespace tm16xx::detail {

/// Checks the rules about DIO during a key read.
class read_checks {
public:
    /// `chip` and `log` must outlive this object.
    read_checks(const chip_descriptor& chip, const config& settings, finding_log& log);

    void frame_began() { seen_ = {}; }
    void levels_changed(picoseconds time, const serial_levels& levels);
    /// Checks DIO at a rising CLK edge. Returns the bit that the chip sent, if the chip's output is
    /// known, and otherwise the bit on the wire.
    bool sample(picoseconds time, const serial_levels& levels, bool first_bit);
    /// Replaces eight calls of sample(), for a byte during which the host has released DIO.
    void skip_byte() { seen_.host_released = seen_.high_bit = true; }
    /// Checks a complete key byte. `index` is 1 for the first key byte.
    void take(picoseconds time, std::uint8_t value, std::uint64_t index);

    /// Records that the host has read DIO. If the read came before the chip's bit was valid,
    /// `early` is the time from the falling CLK edge to the read. Otherwise `early` is empty.
    void host_looked(std::optional<picoseconds> early) { early_look_ = early; }
    /// Raises the finding `early-sample` if the host last read DIO before the current bit was
    /// valid. Call this when CLK falls.
    void bit_ended(picoseconds time);
    void frame_ended(picoseconds time);

private:
    const chip_descriptor& chip_;
    finding_log& log_;
    dio_delays delays_;
    bool pulled_up_;
    bool from_capture_;
    std::uint64_t possible_bits_;
    std::optional<picoseconds> early_look_;

    /// What has happened so far in the current transaction.
    struct {
        bool contended = false;     ///< The host drove DIO high while the chip pulled it low.
        bool host_released = false; ///< For at least one bit, the host did not drive DIO high.
        bool high_bit = false;      ///< DIO was high for at least one bit.
        bool masked_bit = false;    ///< The chip sent a 1, but the host held DIO low.
    } seen_;
};

} // namespace tm16xx::detail
