#pragma once

#include "assemblies/board_monitor.hpp"
#include "chip_link.hpp"
#include "pin_stage.hpp"

#include <deque>

namespace tm16xx::detail {

/// The chip_link for the transaction level and the pin level. It connects an initiator that runs
/// ahead of simulation time to a chip that must stay at simulation time.
///
/// The link keeps two copies of the chip, with a queue of transfers between them:
///
/// - `ahead_` receives each transfer immediately, so it can answer the initiator without waiting.
/// - `present_` receives each transfer when simulation time reaches that transfer. The
///   board_monitor and, at the pin level, the signals are updated at the same moment.
///
/// A key press, a reset or a restore() happens at simulation time, so it is applied to `present_`.
/// The link then rebuilds `ahead_` by copying `present_` and replaying the queue on the copy.
class queued_link final : public chip_link {
public:
    /// The capacity of the queue. When the queue is full, the oldest transfers are applied early,
    /// and their edges do not appear on the signals.
    static constexpr std::size_t max_backlog = std::size_t{1} << 20U;

    queued_link(const sc_core::sc_module_name& name, board_monitor& monitor);

    bool waits() const override { return false; }
    std::unique_lock<fair_mutex> claim(sc_core::sc_time& /*delay*/) override { return {}; }
    std::uint8_t submit(const transfer& next) override;
    void advance_caller_to(picoseconds end, sc_core::sc_time& delay) override;
    bool sample_dio(picoseconds time) override;

    const serial_levels& host() const override { return host_ahead_; }
    bool dio(picoseconds time) const override;
    bool reading() const override { return ahead_.serial().frame().reading; }
    ram_contents ram() const override { return ahead_.ram(); }
    bool display_on() const override { return ahead_.control().display_on; }

    bool busy() const override { return !queue_.empty(); }
    void catch_up() override;
    void apply_writes_on_time() override;
    chip_state save() override;
    void restore(const chip_state& state) override;
    void reset(const std::optional<serial_levels>& levels) override;
    void keys_changed() override;
    key_scanner keys() override;
    serial_device::pin_level pins() override { return pins_->pins(); }

private:
    void before_end_of_elaboration() override;
    void on_due();
    /// Notifies `due_` for the next time at which `present_` must be updated.
    void schedule();

    /// Applies a transfer to `ahead_`, starting at `first_edge`. Returns the byte sampled on DIO.
    std::uint8_t run_ahead(const transfer& next, unsigned first_edge);
    void rebuild_ahead();
    /// Makes room in a full queue by applying the oldest transfers early.
    void overflow();

    void apply_front(bool on_pins, picoseconds until);
    void apply_internal_changes_before(picoseconds time);
    void apply_internal_change();
    /// Passes the registers of `present_` to the monitor. `before` is the previous display control.
    void show(picoseconds time, const display_control& before);
    /// Returns true if neither the chip nor the checks need the individual edges of this byte.
    bool can_skip_clocks(const transfer& byte) const;
    /// Returns the levels on the wires, which combine the host's pins with the chip's DIO output.
    serial_levels wires(picoseconds time) const;
    void apply_edge(picoseconds time, serial_levels host, bool on_pins);
    /// Brings `present_` up to date, and returns its time. After an overflow of the queue, that
    /// time can be later than sc_time_stamp().
    picoseconds present_time();

    board_monitor& monitor_;
    const bool pulled_up_;

    chip_logic ahead_;
    serial_levels host_ahead_;
    std::int32_t sample_ns_ = transfer::not_sampled;

    std::deque<transfer> queue_;
    unsigned next_edge_ = 0; ///< The index of the next edge of the first transfer in the queue.
    bool scheduled_ = false;
    bool writes_on_time_ = false;
    bool catching_up_ = false;
    sc_core::sc_event due_;

    chip_logic present_;
    serial_levels host_present_;
    picoseconds applied_until_{}; ///< The time of the last edge that `present_` has received.
    std::uint32_t last_period_ns_ = 0;

    /// The signals and the `chip` module. They exist only at the pin level, or if the device is
    /// traced.
    std::unique_ptr<pin_stage> pins_;
    bool pins_behind_ = false; ///< True if `pins_` has missed edges after an overflow.
};

} // namespace tm16xx::detail
