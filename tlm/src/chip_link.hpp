#pragma once

#include "fair_mutex.hpp"
#include "transfer.hpp"
#include <tm16xx/serial_device.hpp>

#include <mutex>

namespace tm16xx::detail {

/// Carries a host's transfers to the chip. This is where the levels of abstraction differ:
/// wire_link puts every bit on signals while the caller waits, and queued_link is the shortcut for
/// a caller that runs ahead of simulated time.
class chip_link : public sc_core::sc_module {
public:
    // The host's side. It sees the chip as it is when all transfers so far are done.

    /// Whether the calls of this section wait, so that only a thread can make them.
    virtual bool waits() const = 0;
    /// Begins a request that the caller has annotated with `delay`. The caller has the link to
    /// itself for as long as it keeps the result.
    virtual std::unique_lock<fair_mutex> claim(sc_core::sc_time& delay) = 0;
    /// Makes a transfer, no earlier than the one before. Returns the byte that was on DIO.
    virtual std::uint8_t submit(const transfer& next) = 0;
    /// Makes the caller spend the time up to `end`, either by waiting or by raising `delay`.
    virtual void spend_until(picoseconds end, sc_core::sc_time& delay) = 0;
    /// Returns dio() for a host that really reads the pin, which the rule early-sample judges.
    virtual bool look_at_dio(picoseconds time) = 0;

    /// Releases the wires without waiting, for a thread that is killed in the middle of a request.
    virtual void let_go() {}

    /// Returns the levels that the host drives.
    virtual const serial_levels& host() const = 0;
    /// Returns the level that the host would read on DIO. A floating line reads 0.
    virtual bool dio(picoseconds time) const = 0;
    /// Whether the open transaction began with a read command.
    virtual bool reading() const = 0;
    virtual ram_contents ram() const = 0;
    virtual bool display_on() const = 0;

    // The board's side. It sees the chip at the kernel's time, and never waits.

    /// Whether there are transfers whose time has not come yet.
    virtual bool busy() const { return false; }
    /// Tells the board's monitor of everything up to the present time.
    virtual void catch_up() = 0;
    /// Applies each display write at its own time, and not at the end of its transaction.
    virtual void apply_writes_on_time() {}

    virtual chip_state save() = 0;
    virtual void restore(const chip_state& state) = 0;
    /// Drops unfinished transfers, power-cycles the chip, and releases the wires. The host then
    /// drives `levels`, if it has any.
    virtual void reset(const std::optional<serial_levels>& levels) = 0;

    /// Call this when a key of the board has been pressed or released.
    virtual void keys_changed() = 0;
    /// Returns the key latch at the present time.
    virtual key_scanner keys() = 0;
    /// This event tells that key_scanner::next_latch() may have changed.
    const sc_core::sc_event& keys_disturbed() const { return keys_disturbed_; }

    /// Returns the wires and the chip. Do not call this at the level `frames`.
    virtual serial_device::pin_level pins() = 0;

protected:
    explicit chip_link(const sc_core::sc_module_name& name) : sc_module{name} {}

    sc_core::sc_event keys_disturbed_;
};

} // namespace tm16xx::detail
