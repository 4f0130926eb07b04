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

/// What a host does to each of its pins. For a TC8168, the first strobe is EN, and a two-wire
/// chip ignores the strobes.
struct pin_drives {
    std::array<tm16xx::drive, module_row::max_modules> strobes{};
    tm16xx::drive clock = tm16xx::drive::released;
    tm16xx::drive data = tm16xx::drive::released;

    pin_drives() { strobes.fill(tm16xx::drive::released); }

    friend bool operator==(const pin_drives& a, const pin_drives& b) {
        return a.strobes == b.strobes && a.clock == b.clock && a.data == b.data;
    }
};

/// Whether the chip has only CLK and DIO.
inline bool has_two_wires(const chip_type& chip) {
    return chip.commands() != nullptr && chip.commands()->link.two_wire;
}

/// One or more modules whose pins are driven by a program outside this process. It hides the
/// difference between the chips that take commands and the TC8168.
///
/// All calls but device() must come from one SystemC thread, because they may wait. Each acts at
/// the time that was last given to advance_to(), or as soon as the wires are free.
class remote_panel {
public:
    /// Builds the device under the name "panel". Throws user_error.
    static std::unique_ptr<remote_panel> make(const chip_type& chip, const tm16xx::config& settings,
                                              std::size_t modules);

    virtual ~remote_panel() = default;

    virtual tm16xx::device& device() = 0;

    /// Moves the host's clock on. The kernel may stay behind until catch_up().
    void advance_to(tm16xx::picoseconds time) { time_ = std::max(time_, time); }
    /// Waits until the kernel has reached the host's clock.
    void catch_up();
    /// Waits until the chip, the picture and the scenario have also reacted to all calls so far.
    void settle();

    /// If the times are not trusted, each change comes at least 1 ns after the one before, so that
    /// a waveform shows them all.
    void set_pins(const pin_drives& pins);
    /// Returns the level on DIO. On a chip that has DIN and DOUT, that is the level on DOUT.
    virtual bool read_data() = 0;
    /// Returns the levels of a TC8168 board's K lines, with K1 in bit 0. The other chips read their
    /// K lines themselves, so all four bits are set for them.
    virtual unsigned read_key_lines() { return no_key; }

    // The calls of an SPI controller, which shifts bits in the order that the chip wants.
    virtual void set_clock_period(std::chrono::nanoseconds period) = 0;
    virtual void select(std::size_t module) = 0;
    virtual void deselect() = 0;
    virtual std::uint8_t exchange(std::uint8_t byte) = 0;

    // The calls of an I2C controller, which shifts the highest bit first. They are only for
    // two-wire chips, and deselect() gives the stop condition.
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
