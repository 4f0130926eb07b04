#pragma once

#include "tm16sim/i2c/bus.hpp"

#include <tm16xx/serial_device.hpp>

#include <cstdint>
#include <functional>

namespace tm16sim::i2c {

/// Connects a TM1650 or a related chip to the I2C bus. It forwards the transactions for the chip's
/// own addresses to the panel (the simulated chip and its board), at the master's clock rate.
///
/// The master passes a byte to this class only when it has finished sending that byte. The panel
/// therefore sees every byte late, by the duration of one byte.
class display final : public device {
public:
    /// The callbacks through which the display queries the MCU.
    struct mcu_side {
        /// Returns true if the chip is wired to the pins of the MCU's I2C controller.
        std::function<bool()> is_connected;
        /// Called just before the panel is sent a start, a byte or a stop. Returns how far the MCU
        /// is ahead of the SystemC kernel's time.
        std::function<sc_core::sc_time()> begin_edges;
    };

    /// Attaches the panel to the bus and returns the new device, which the bus owns. Returns null
    /// if the chip has no I2C addresses, as is the case for the TM1637.
    static const display* attach(bus& wires, tm16xx::device& panel, mcu_side mcu);

    display(const bus& wires, tm16xx::serial_device& panel, mcu_side mcu);

    /// Returns true once the firmware has addressed the chip on this bus. From then on, the MCU
    /// should stop passing the GPIO pins named in --pins to the panel, and should give no advice
    /// about those pins.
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
    /// Whether the panel has seen a start and is waiting for the stop.
    bool is_open_ = false;
};

} // namespace tm16sim::i2c
