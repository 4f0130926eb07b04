#pragma once

#include "tm16sim/i2c/bus.hpp"

#include <tm16xx/serial_device.hpp>

#include <cstdint>
#include <functional>

namespace tm16sim::i2c {

/// A TM1650 or one of its relatives as a part on the bus. It passes the transactions for the chip's
/// own addresses on to the panel, edge by edge at the master's clock rate.
///
/// A master reports each byte when that byte is over, so the panel sees it one byte's time later.
class display final : public device {
public:
    /// What the display has to ask the MCU.
    struct mcu_side {
        /// Whether the chip's wires are those of the MCU's I2C controller.
        std::function<bool()> is_connected;
        /// Called before each part of a transaction. Returns how far the MCU is ahead of the
        /// kernel.
        std::function<sc_core::sc_time()> begin_edges;
    };

    /// Puts the panel on the bus and returns the new part, which the bus owns. Returns null for a
    /// chip that has no I2C addresses, such as the TM1637.
    static const display* attach(bus& wires, tm16xx::device& panel, mcu_side mcu);

    display(const bus& wires, tm16xx::serial_device& panel, mcu_side mcu);

    /// Whether the firmware has called the chip on this bus. From then on, the MCU should keep the
    /// GPIO pins of --pins away from the panel, and give no advice about them.
    bool is_in_use() const { return is_in_use_; }

    bool start(unsigned address, bool master_reads) override;
    bool write(std::uint8_t byte) override;
    std::uint8_t read(bool acknowledged) override;
    void stop() override;

private:
    const bus& wires_;
    tm16xx::serial_device& panel_;
    mcu_side mcu_;
    bool is_in_use_ = false;
    bool is_open_ = false;
};

} // namespace tm16sim::i2c
