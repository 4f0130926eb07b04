#pragma once

#include "assemblies/board_monitor.hpp"
#include "pin_stage.hpp"
#include "transfer.hpp"

#include <deque>

namespace tm16xx::detail {

/// Carries traffic from an initiator that runs ahead of the kernel to a chip that does not.
///
/// It keeps the chip twice. `ahead` has taken every transfer and answers the initiator at once.
/// `present` takes each transfer when its time comes, together with the monitor and, at the pin
/// level, the wires. Whatever happens to the chip in kernel time, such as a key press, is done to
/// `present`, and `ahead` is then made anew from it and the transfers that are still queued.
class serial_link : public sc_core::sc_module {
public:
    /// More than this are taken before their time, and do not appear on the pins.
    static constexpr std::size_t max_backlog = std::size_t{1} << 20U;

    serial_link(const sc_core::sc_module_name& name, board_monitor& monitor);

    /// Queues a transfer, no earlier than the one before. Returns the byte that was on DIO.
    std::uint8_t submit(const transfer& next);

    /// The chip when all transfers are done.
    const chip_logic& ahead() const { return ahead_; }
    /// What the host then drives.
    const serial_levels& host() const { return host_ahead_; }
    /// The level that the host would then read on DIO. A floating line reads 0.
    bool dio_ahead(picoseconds time) const;

    /// The same, for a host that does read it.
    bool look_at_dio(picoseconds time);

    bool busy() const { return !queue_.empty(); }
    /// Takes the edges whose time has come.
    void catch_up();
    /// Drops those whose time has not, power-cycles the chip and lets go of the wires.
    void reset();

    chip_state save();
    void restore(const chip_state& state);
    void keys_changed();

    /// Has a transfer that changes the display taken at its very time, and not only when its frame
    /// ends or somebody asks.
    void be_punctual();

    /// The key latch at the present time.
    const key_scanner& keys();
    /// Tells that key_scanner::next_latch() may have changed.
    const sc_core::sc_event& keys_disturbed() const { return keys_disturbed_; }

    /// Null at the frame level.
    pin_stage* pins() const { return pins_.get(); }

private:
    void before_end_of_elaboration() override;
    void on_due();
    void schedule();

    std::uint8_t run_ahead(const transfer& next, unsigned first_edge);
    void rebuild_ahead();
    void overflow();

    void take_front(bool on_pins, picoseconds until);
    bool can_skip_clocks(const transfer& byte) const;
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
    sc_core::sc_event keys_disturbed_;

    std::unique_ptr<pin_stage> pins_;
    bool pins_behind_ = false;
};

} // namespace tm16xx::detail
