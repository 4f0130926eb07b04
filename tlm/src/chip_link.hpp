#pragma once

#include "fair_mutex.hpp"
#include "transfer.hpp"
#include <tm16xx/serial_device.hpp>

#include <mutex>

namespace tm16xx::detail {

/// The interface that carries the host's activity on the serial bus to the chip. The unit of that
/// activity is a `transfer`, which is one byte or one change of the pins.
///
/// The abstraction levels differ only in the implementation of this interface. wire_link puts every
/// bit on signals while the caller waits. queued_link never waits, so it also works for a caller
/// that runs ahead of simulation time.
class chip_link : public sc_core::sc_module {
public:
    // The functions in this section are for the host. They see the chip as it will be after all
    // transfers that have been submitted.

    /// Returns true if the functions in this section call wait(), so that only a thread can use
    /// them.
    virtual bool waits() const = 0;
    /// Begins a request, which is one call or register access by the host. `delay` is the caller's
    /// local time. If this link waits, the caller has exclusive use of it until the returned lock
    /// is destroyed.
    virtual std::unique_lock<fair_mutex> claim(sc_core::sc_time& delay) = 0;
    /// Submits a transfer, whose time must not be before that of the previous transfer. Returns the
    /// byte that was sampled on DIO.
    virtual std::uint8_t submit(const transfer& next) = 0;
    /// Advances the caller's local time to `end`, either by waiting or by increasing `delay`.
    virtual void advance_caller_to(picoseconds end, sc_core::sc_time& delay) = 0;
    /// Returns the same value as dio(), and records that the host has sampled the pin. The rule
    /// `early-sample` checks the time of that sample.
    virtual bool sample_dio(picoseconds time) = 0;

    /// Releases the wires without waiting. This is needed when a thread is killed during a request.
    virtual void release_wires() {}

    /// Returns the levels that the host drives.
    virtual const serial_levels& host() const = 0;
    /// Returns the level that the host would read on DIO. A floating line reads 0.
    virtual bool dio(picoseconds time) const = 0;
    /// Returns true if the current transaction began with the command to read the keys.
    virtual bool reading() const = 0;
    virtual ram_contents ram() const = 0;
    virtual bool display_on() const = 0;

    // The functions in this section are for the rest of the device. They see the chip at
    // sc_time_stamp(), and they never wait.

    /// Returns true if some transfers are still waiting for their simulation time.
    virtual bool busy() const { return false; }
    /// Passes everything that has happened up to sc_time_stamp() to the board_monitor.
    virtual void catch_up() = 0;
    /// From now on, applies each display write at its own time, and not at the end of its
    /// transaction. This costs more kernel events.
    virtual void apply_writes_on_time() {}

    virtual chip_state save() = 0;
    virtual void restore(const chip_state& state) = 0;
    /// Discards unfinished transfers, power-cycles the chip, and releases the wires. If `levels`
    /// has a value, the host's pins are set to those logic levels afterwards.
    virtual void reset(const std::optional<serial_levels>& levels) = 0;

    /// Call this when a key of the board has been pressed or released.
    virtual void keys_changed() = 0;
    /// Returns the state of the key scan, including the key latch, at sc_time_stamp().
    virtual key_scanner keys() = 0;
    /// Returns an event that is notified when the time of the next update of the key latch may have
    /// changed.
    const sc_core::sc_event& key_scan_changed() const { return key_scan_changed_; }

    /// Returns the signals and the chip module. They do not exist at the transaction level.
    virtual serial_device::pin_level pins() = 0;

protected:
    explicit chip_link(const sc_core::sc_module_name& name) : sc_module{name} {}

    sc_core::sc_event key_scan_changed_;
};

} // namespace tm16xx::detail
