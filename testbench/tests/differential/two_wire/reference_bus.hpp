#pragma once

#include "tests/differential/two_wire/reference_core.hpp"

#include <utility>

namespace reference::two_wire {

/// Returns how long a released wire takes to reach half the supply.
ns rise_time(const wire_load& board, double chip_pull_up, bool host_pulls_up);

/// The oracle for the two-wire chips. This class models CLK and DIO with their rise times, and the
/// shift register that passes bytes to the `core`. It does not use SystemC, and shares no code with
/// the library.
class chip {
public:
    explicit chip(const setup& instance);

    ns now() const { return now_; }
    ns powered_at() const { return powered_at_; }
    const core& inside() const { return core_; }
    bool clk() const { return clk_.high; }
    bool dio() const { return dio_.high; }
    bool pulls_dio() const { return pulls_dio_; }

    /// Returns true if a wire finished rising, or the chip's DIO output changed, at this instant.
    bool delayed_change_now() const { return last_delayed_change_ == now_; }

    /// These return the times at which the chip acted on a byte, and on a read command.
    const std::vector<ns>& byte_times() const { return byte_times_; }
    const std::vector<ns>& read_times() const { return read_times_; }

    /// Returns the transactions that have ended since the last call, if they have a whole byte.
    std::vector<finished_frame> take_transactions() { return std::exchange(finished_, {}); }

    /// Advances to the next oscillator cycle or delayed change, and returns true. If that event is
    /// after `limit`, this advances only to `limit` and returns false.
    bool step(ns limit);

    void drive(const host_pins& next);
    void set_key(unsigned line, unsigned k, bool closed) { core_.set_key(line, k, closed); }
    void power_cycle();

private:
    static constexpr ns never = ns::max();

    struct wire {
        bool high = true;
        ns rises_at = never;
    };

    /// The transaction that is under way.
    struct transaction {
        finished_frame seen;
        unsigned clocks = 0; ///< The rising CLK edges of this byte so far.
        unsigned shift = 0;
        bool acknowledge = false;
        std::optional<unsigned> key_byte{}; ///< Set by a read command.
        bool sending = false;               ///< This byte is the key byte, or comes after it.
    };

    void settle(wire& line, bool held_low, bool high_at_once, ns rise) const;
    void update_wires(bool chip_let_go);
    void start_or_stop();
    void clk_rose();
    void clk_fell();
    void end_byte(std::uint8_t byte);
    unsigned place_of_bit(unsigned bit) const;
    void want_pull(bool pull);
    ns dio_rise() const;

    setup setup_;
    core core_;
    ns now_{};
    ns powered_at_{};
    ns next_cycle_{};

    host_pins host_;
    wire clk_;
    wire dio_;
    bool pulls_dio_ = false;
    ns dio_flips_at_ = never;
    std::optional<transaction> open_;

    ns last_delayed_change_ = never;
    std::vector<ns> byte_times_;
    std::vector<ns> read_times_;
    std::vector<finished_frame> finished_;
};

} // namespace reference::two_wire
