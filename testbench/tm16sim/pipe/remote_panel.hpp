#pragma once

#include "harness/boards/chip_type.hpp"
#include "harness/boards/module_row.hpp"

#include <tm16xx/config.hpp>
#include <tm16xx/serial_device.hpp>

#include <array>
#include <chrono>
#include <cstdint>
#include <memory>

namespace tm16sim {

/// How the host drives each of its pins. `strobes` has the STB of each chip on the bus. For a
/// TC8168, the first strobe is EN. A two-wire chip ignores the strobes.
struct pin_drives {
    std::array<tm16xx::drive, module_row::max_modules> strobes{};
    tm16xx::drive clock = tm16xx::drive::released;
    tm16xx::drive data = tm16xx::drive::released;

    pin_drives() { strobes.fill(tm16xx::drive::released); }

    friend bool operator==(const pin_drives& a, const pin_drives& b) {
        return a.strobes == b.strobes && a.clock == b.clock && a.data == b.data;
    }
};

/// Returns whether the chip has only CLK and DIO, and no STB.
inline bool has_two_wires(const chip_type& chip) {
    return chip.commands() != nullptr && chip.commands()->link.two_wire;
}

/// A panel that an external program drives. It may consist of several display modules, which share
/// CLK and DIO and each have a chip with its own STB. The interface is the same for the TC8168 as
/// for the chips that take commands.
///
/// All functions except device() must be called from the same SystemC thread, because they may
/// wait. Each call takes effect at the latest time given to advance_to(). If the previous call is
/// still using the wires at that time, the new call starts as soon as the wires are free.
class remote_panel {
public:
    /// Builds the device under the SystemC name "panel". Throws user_error.
    static std::unique_ptr<remote_panel> make(const chip_type& chip, const tm16xx::config& settings,
                                              std::size_t modules);

    virtual ~remote_panel() = default;

    virtual tm16xx::device& device() = 0;

    /// Advances the host's own time to `time`. The kernel may lag until catch_up() is called.
    void advance_to(tm16xx::picoseconds time) { time_ = std::max(time_, time); }
    /// Waits until the kernel's time has reached the host's own time.
    void catch_up();
    /// Waits until the chip, the picture and the scenario have reacted to all calls so far.
    void settle();

    /// Drives all pins. With untimed pacing, each change is placed at least 1 ns after the previous
    /// change, so that a waveform shows every change.
    void set_pins(const pin_drives& pins);
    /// Returns true if DIO is high. On a chip with separate DIN and DOUT pins, this reads DOUT.
    virtual bool read_data() = 0;
    /// Returns the levels of a TC8168 board's four K lines, with K1 in bit 0. The other chips scan
    /// their keys themselves, so for them all four bits are set.
    virtual unsigned read_key_lines() { return no_key; }

    // These functions act as an SPI controller that shifts bits in the chip's own bit order.
    virtual void set_clock_period(std::chrono::nanoseconds period) = 0;
    virtual void select(std::size_t module) = 0;
    virtual void deselect() = 0;
    virtual std::uint8_t exchange(std::uint8_t byte) = 0;

    // These functions act as an I2C controller, which shifts the most significant bit first. They
    // apply only to two-wire chips. deselect() generates the stop condition.
    virtual void start() {}
    /// Returns whether the byte was acknowledged.
    virtual bool write(std::uint8_t /*byte*/) { return false; }
    virtual std::uint8_t read(bool /*acknowledge*/) { return 0xFF; }

protected:
    static constexpr unsigned no_key = 0xF;

    explicit remote_panel(tm16xx::pacing pace) : untimed_{pace == tm16xx::pacing::untimed} {}

    bool untimed() const { return untimed_; }
    tm16xx::picoseconds time() const { return time_; }

private:
    virtual void drive(const pin_drives& pins) = 0;

    bool untimed_;
    tm16xx::picoseconds time_{};
    tm16xx::picoseconds last_change_{};
};

} // namespace tm16sim
