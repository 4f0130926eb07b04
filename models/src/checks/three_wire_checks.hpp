#pragma once

#include "checks/link_checks.hpp"
#include "checks/rise_checks.hpp"

namespace tm16xx::detail {

/// Checks the rules of the three-wire link, which has STB, CLK and DIO.
class three_wire_checks final : public link_checks {
public:
    three_wire_checks(const chip_descriptor& chip, const config& settings, finding_log& log);

    void update(picoseconds time, const serial_levels& driven,
                const serial_levels& levels) override;
    void restore(const chip_state& state) override;

    bool can_skip_clocks(picoseconds low, picoseconds high) const override {
        return pulled_up_ && frame_.open && frame_.bits == 0 &&
               timing_.cannot_affect_margins(low, high);
    }
    void skip_clocks(picoseconds first_fall, picoseconds last_rise, std::uint8_t value) override;

private:
    void sample(picoseconds time);
    void take(picoseconds time, serial_byte byte);
    void end_frame(picoseconds time);
    void check_last_byte(picoseconds time);

    /// Returns false if STB has been low since time zero and no whole byte has arrived yet. Edges
    /// in that phase may come from the setup of the pins, so they are not checked.
    bool trusted() const { return !open_from_start_ || frame_.bytes > 0; }

    rise_checks rises_;

    serial_levels levels_;
    serial_levels driven_levels_;
    frame_progress frame_;
    bool started_ = false;
    bool open_from_start_ = false;
    bool driven_ = false; ///< True if DIO was driven at any rising CLK edge of this transaction.
    bool starting_up_ = true; ///< True until a transaction with a whole byte has ended.
    unsigned first_bits_ = 0; ///< The first 16 bits of a transaction, while `starting_up_` is true.
};

} // namespace tm16xx::detail
