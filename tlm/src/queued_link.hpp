#pragma once

#include "assemblies/board_monitor.hpp"
#include "chip_link.hpp"
#include "pin_stage.hpp"

#include <deque>

namespace tm16xx::detail {

/// The levels `frames` and `pins`. This link carries traffic from an initiator that runs ahead of
/// the kernel to a chip that does not.
///
/// It keeps the chip twice. `ahead` has taken every transfer and answers the initiator at once.
/// `present` takes each transfer when its time comes, together with the monitor and, at the pin
/// level, the wires. Whatever happens to the chip in kernel time, such as a key press, is done to
/// `present`, and `ahead` is then made anew from it and the transfers that are still queued.
class queued_link final : public chip_link {
public:
    /// More than this are taken before their time, and do not appear on the pins.
    static constexpr std::size_t max_backlog = std::size_t{1} << 20U;

    queued_link(const sc_core::sc_module_name& name, board_monitor& monitor);

    bool waits() const override { return false; }
    std::unique_lock<fair_mutex> claim(sc_core::sc_time& /*delay*/) override { return {}; }
    std::uint8_t submit(const transfer& next) override;
    void spend_until(picoseconds end, sc_core::sc_time& delay) override;
    bool look_at_dio(picoseconds time) override;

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
    void schedule();

    std::uint8_t run_ahead(const transfer& next, unsigned first_edge);
    void rebuild_ahead();
    void overflow();

    void take_front(bool on_pins, picoseconds until);
    void take_own_changes_before(picoseconds time);
    void take_own_change();
    void show(picoseconds time, const display_control& before);
    bool can_skip_clocks(const transfer& byte) const;
    serial_levels wires(picoseconds time) const;
    void take_edge(picoseconds time, serial_levels host, bool on_pins);
    picoseconds present_time();

    board_monitor& monitor_;
    const bool pulled_up_;

    chip_logic ahead_;
    serial_levels host_ahead_;
    std::int32_t look_ns_ = transfer::no_look;

    std::deque<transfer> queue_;
    unsigned next_edge_ = 0; ///< Of the front transfer.
    bool scheduled_ = false;
    bool punctual_ = false;
    bool catching_up_ = false;
    sc_core::sc_event due_;

    chip_logic present_;
    serial_levels host_present_;
    picoseconds taken_until_{};
    std::uint32_t last_period_ns_ = 0;

    std::unique_ptr<pin_stage> pins_; ///< Null at the level `frames`, unless that is traced.
    bool pins_behind_ = false;
};

} // namespace tm16xx::detail
