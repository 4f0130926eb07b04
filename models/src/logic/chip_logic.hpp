#pragma once

#include "logic/serial_logic.hpp"
#include <tm16xx/logic/detail/keys.hpp>

namespace tm16xx::detail {

/// A copyable model of the whole chip, except for its SEG and GRID outputs. It behaves like the
/// SystemC modules in `chip`, but does not use the kernel, so it can process traffic that is ahead
/// of simulated time. The times that are passed to it must never decrease.
class chip_logic {
public:
    /// Creates a chip that is powered on at time zero. `chip` must outlive this object.
    chip_logic(const chip_descriptor& chip, const config& settings);

    /// Applies the levels that the host drives from `time` on.
    void drive(picoseconds time, serial_levels host);

    /// Returns the next time at which the chip changes by itself, or `never`. An example is a
    /// slowly rising wire that reaches the input threshold. To observe each such change, call
    /// drive() at that time. Otherwise the next call of drive() applies the change.
    picoseconds next_change() const {
        return std::min(serial_.next_change(),
                        control_.seven_segments ? keys_.next_latch() : never);
    }

    void set_contacts(picoseconds time, key_set contacts);

    /// Transfers one byte in one step, like serial_logic::exchange(). `time` is the time of the
    /// eighth rising CLK edge.
    std::uint8_t exchange(picoseconds time, std::uint8_t value);

    /// Executes a whole transaction instantly.
    void send(picoseconds time, const std::vector<std::uint8_t>& bytes);

    void poke(unsigned address, std::uint8_t value) { store(ram_, address, value); }

    chip_state save(picoseconds time);
    void restore(picoseconds time, const chip_state& state);

    /// Returns the level on the DIO wire, given the level that the host drives.
    dio_level dio(picoseconds time, dio_level host) const {
        if (hears_only_chip()) {
            host = dio_level::released;
        }
        if (!serial_.pulls_low(time)) {
            return host;
        }
        return host == dio_level::high ? dio_level::conflict : dio_level::low;
    }

    /// Returns true if the chip has separate data pins, DIN and DOUT, and is sending on DOUT. What
    /// the host drives on DIN then has no effect on what the host reads.
    bool hears_only_chip() const { return chip_->separate_dout && serial_.answering(); }

    const serial_logic& serial() const { return serial_; }
    const ram_contents& ram() const { return ram_; }
    const display_control& control() const { return control_; }
    key_scanner& keys() { return keys_; }

private:
    void step(picoseconds time);
    void act_on(serial_byte byte, picoseconds time);

    const chip_descriptor* chip_;
    serial_logic serial_;
    serial_levels host_;
    display_control control_;
    write_pointer pointer_;
    ram_contents ram_;
    key_scanner keys_;
    std::uint64_t reply_ = 0;
};

} // namespace tm16xx::detail
