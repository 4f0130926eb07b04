#pragma once

#include "logic/serial_logic.hpp"
#include <tm16xx/logic/detail/keys.hpp>

namespace tm16xx::detail {

/// The whole chip but for SEG and GRID, as a value with no kernel in it: the same rules that the
/// modules of `chip` follow, for traffic that is ahead of simulated time. Times must not go back.
class chip_logic {
public:
    /// Powers on at time zero. `chip` has to outlive this object.
    chip_logic(const chip_descriptor& chip, const config& settings);

    /// Follows what the host drives.
    void drive(picoseconds time, serial_levels host);

    /// Returns when the chip next changes by itself in a way that shows, or `never`. A later call
    /// of drive() also makes that change; call it at that very time to see each one.
    picoseconds next_change() const {
        return std::min(serial_.next_change(),
                        control_.seven_segments ? keys_.next_latch() : never);
    }

    void set_contacts(picoseconds time, key_set contacts);

    /// As serial_logic::exchange(), with the eighth rising CLK at `time`.
    std::uint8_t exchange(picoseconds time, std::uint8_t value);

    /// A whole frame in no time.
    void send(picoseconds time, const std::vector<std::uint8_t>& bytes);

    void poke(unsigned address, std::uint8_t value) { store(ram_, address, value); }

    chip_state save(picoseconds time);
    void restore(picoseconds time, const chip_state& state);

    /// What is on DIO while the host puts `host` there.
    dio_level dio(picoseconds time, dio_level host) const {
        if (hears_only_chip()) {
            host = dio_level::released;
        }
        if (!serial_.pulls_low(time)) {
            return host;
        }
        return host == dio_level::high ? dio_level::conflict : dio_level::low;
    }

    /// With a DOUT of its own, that is what counts in a read, and DIN does not.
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
