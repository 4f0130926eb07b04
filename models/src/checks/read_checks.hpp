#pragma once

#include "checks/finding_log.hpp"
#include "logic/serial_logic.hpp"

namespace tm16xx::detail {

/// The rules about DIO within a key read.
class read_checks {
public:
    /// `chip` and `log` have to outlive this object.
    read_checks(const chip_descriptor& chip, const config& settings, finding_log& log);

    void frame_began() { seen_ = {}; }
    void levels_changed(picoseconds time, const serial_levels& levels);
    /// At rising CLK. Returns the bit that the chip has sent, as far as that can be told.
    bool sample(picoseconds time, const serial_levels& levels, bool first_bit);
    /// Stands for the samples of a byte with DIO left to the chip.
    void skip_byte() { seen_.host_let_go = seen_.high_bit = true; }
    /// `index` counts from 1.
    void take(picoseconds time, std::uint8_t value, std::uint64_t index);

    /// `early` is as serial_logic::too_early().
    void host_looked(std::optional<picoseconds> early) { early_look_ = early; }
    /// CLK falls, or STB rises.
    void bit_ended(picoseconds time);
    void frame_ended(picoseconds time);

private:
    const chip_descriptor& chip_;
    finding_log& log_;
    dio_delays delays_;
    bool pulled_up_;
    bool recorded_;
    std::uint64_t possible_bits_;
    std::optional<picoseconds> early_look_;

    struct {
        bool contended = false;
        bool host_let_go = false;
        bool high_bit = false;
        bool masked_bit = false;
    } seen_;
};

} // namespace tm16xx::detail
