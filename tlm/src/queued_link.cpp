#include "queued_link.hpp"

#include "logic/power_on.hpp"
#include <tm16xx/kernel.hpp>

#include <algorithm>
#include <utility>

namespace tm16xx::detail {

queued_link::queued_link(const sc_core::sc_module_name& name, board_monitor& monitor)
    : chip_link{name}, monitor_{monitor}, pulled_up_{has_pull_up(monitor.chip(),
                                                                 monitor.settings())},
      ahead_{monitor.chip(), monitor.settings()}, present_{ahead_} {
    if (monitor.settings().level == abstraction::pins) {
        pins_ = std::make_unique<pin_stage>("pins", monitor_);
    }
    monitor_.checks().update({}, host_present_);

    TM16XX_HAS_PROCESS(queued_link);
    SC_METHOD(on_due);
    sensitive << due_;
    dont_initialize();
}

void queued_link::before_end_of_elaboration() {
    if (!pins_ && !monitor_.traces().empty()) {
        pins_ = std::make_unique<pin_stage>("pins", monitor_);
        pins_->drive(host_present_);
        pins_->restore(present_.save(applied_until_));
        schedule();
    }
}

// The following functions work on `ahead_`, at the initiator's local time.

std::uint8_t queued_link::submit(const transfer& next) {
    if (queue_.size() >= max_backlog) {
        overflow();
    }
    transfer& queued = queue_.emplace_back(next);
    queued.sample_ns = std::exchange(sample_ns_, transfer::not_sampled);
    if (!scheduled_) {
        schedule();
    }
    if (!writes_on_time_) {
        return run_ahead(next, 0);
    }
    const ram_contents ram = ahead_.ram();
    const display_control control = ahead_.control();
    const std::uint8_t on_dio = run_ahead(next, 0);
    queued.may_change_display = !(ahead_.ram() == ram && ahead_.control() == control);
    return on_dio;
}

void queued_link::advance_caller_to(picoseconds end, sc_core::sc_time& delay) {
    delay = std::max(delay, to_sc_time(end - now()));
}

std::uint8_t queued_link::run_ahead(const transfer& next, unsigned first_edge) {
    if (next.kind == transfer::poke) {
        ahead_.poke(next.address, next.value);
        return 0;
    }
    if (first_edge == 0 && pulled_up_ && next.can_apply_at_once(ahead_)) {
        host_ahead_ = next.levels_after(next.edges() - 1);
        const std::uint8_t on_dio = ahead_.exchange(next.last_edge(), next.value);
        return monitor_.chip().separate_dout && next.kind == transfer::write ? 0xFF : on_dio;
    }
    unsigned sampled = 0;
    for (unsigned edge = first_edge; edge < next.edges(); ++edge) {
        host_ahead_ = next.levels_after(edge);
        ahead_.drive(next.time_of(edge), host_ahead_);
        if (edge % 2 != 0 && dio(next.time_of(edge))) {
            sampled |= 1U << edge / 2;
        }
    }
    return static_cast<std::uint8_t>(sampled);
}

bool queued_link::dio(picoseconds time) const {
    const dio_level level =
        ahead_.dio(time, monitor_.chip().separate_dout ? dio_level::released : host_ahead_.dio);
    if (ahead_.serial().dio_is_rising(time)) {
        return false;
    }
    return level == dio_level::released ? pulled_up_ || host_ahead_.host_pull_up : bit_on(level);
}

bool queued_link::sample_dio(picoseconds time) {
    const auto early = ahead_.serial().too_early(time);
    sample_ns_ = early ? static_cast<std::int32_t>(*early / std::chrono::nanoseconds{1})
                       : transfer::sampled_in_time;
    return dio(time);
}

void queued_link::rebuild_ahead() {
    ahead_ = present_;
    host_ahead_ = host_present_;
    unsigned first_edge = next_edge_;
    for (const transfer& queued : queue_) {
        run_ahead(queued, std::exchange(first_edge, 0));
    }
    key_scan_changed_.notify(sc_core::SC_ZERO_TIME);
}

void queued_link::overflow() {
    if (pins_ && !std::exchange(pins_behind_, true)) {
        SC_REPORT_WARNING(
            "tm16xx/backlog",
            "an initiator is more than a million bytes or pin changes ahead of simulation time. "
            "The oldest of them still reach the chip, but do not appear on its pins. Make the "
            "initiator synchronise more often, for example with a quantum keeper.");
    }
    while (queue_.size() >= max_backlog) {
        apply_front(false, never);
    }
}

// The following functions apply the queued transfers to `present_` as simulation time advances.

void queued_link::schedule() {
    notify_at(due_, just_after(present_.next_change()));
    scheduled_ = !queue_.empty();
    if (!scheduled_) {
        return;
    }
    const auto needs_wake_up = [this](const transfer& queued) {
        return queued.host.stb || (writes_on_time_ && queued.may_change_display);
    };
    notify_at(due_,
              pins_ ? queue_.front().time_of(next_edge_)
                    : std::find_if(queue_.begin(), queue_.end() - 1, needs_wake_up)->last_edge());
}

void queued_link::on_due() {
    catch_up();
    schedule();
}

void queued_link::apply_writes_on_time() {
    if (!std::exchange(writes_on_time_, true)) {
        schedule();
    }
}

void queued_link::catch_up() {
    // The monitor calls the user's callbacks, and a callback may query the device. That query
    // would enter this function recursively.
    if (std::exchange(catching_up_, true)) {
        return;
    }
    try {
        const picoseconds time = now();
        while (!queue_.empty() && queue_.front().time_of(next_edge_) <= time) {
            apply_front(pins_ != nullptr, time);
        }
        apply_internal_changes_before(time);
        // In a TM1650's seven-segment mode, the decimal point pin shows whether a key press has
        // been latched. The call above applied only the changes before `time`. If the key latch is
        // updated exactly at `time`, the pin must already show the result, so apply that update
        // too.
        if (present_.control().seven_segments && present_.keys().next_latch() == time) {
            present_.set_contacts(time, present_.keys().contacts());
            show(time, present_.control());
        }
    } catch (...) {
        catching_up_ = false;
        throw;
    }
    catching_up_ = false;
    monitor_.arm();
}

// The monitor calls the user's callbacks, which may use the device or throw an exception. Each of
// the following functions therefore updates the chip and the queue first, and the monitor last.

/// Applies the next edge of the first queued transfer. As a shortcut, the function applies a whole
/// byte at once if the byte ends no later than `until` and its individual edges do not matter.
void queued_link::apply_front(bool on_pins, picoseconds until) {
    if (present_.next_change() < queue_.front().time_of(next_edge_)) {
        apply_internal_change();
        return;
    }
    const transfer front = queue_.front();
    const bool whole_byte =
        !on_pins && next_edge_ == 0 && front.last_edge() <= until && can_skip_clocks(front);
    const unsigned edge = whole_byte ? front.edges() - 1 : next_edge_;
    next_edge_ = (edge + 1) % front.edges();
    if (next_edge_ == 0) {
        queue_.pop_front();
    }
    if (front.is_byte()) {
        last_period_ns_ = front.period_ns;
    }
    monitor_.checks().set_host(front.by, std::chrono::nanoseconds{front.slack_ns});
    if (front.sample_ns != transfer::not_sampled && (whole_byte || edge == 0)) {
        monitor_.checks().host_looked(
            front.sample_ns == transfer::sampled_in_time
                ? std::nullopt
                : std::optional<picoseconds>{std::chrono::nanoseconds{front.sample_ns}});
    }
    const picoseconds time = front.time_of(edge);
    const display_control before = present_.control();

    if (front.kind == transfer::poke) {
        applied_until_ = time;
        present_.poke(front.address, front.value);
        if (on_pins) {
            pins_->restore(present_.save(time));
        }
        monitor_.checks().commands().poke(time, front.address, front.value);
    } else if (whole_byte) {
        applied_until_ = time;
        host_present_ = front.levels_after(edge);
        monitor_.checks().skip_clocks(front.time, time, present_.exchange(time, front.value));
    } else {
        apply_edge(time, front.levels_after(edge), on_pins);
    }

    show(time, before);
}

void queued_link::apply_internal_changes_before(picoseconds time) {
    while (present_.next_change() < time) {
        apply_internal_change();
    }
}

/// Applies a change that happens in the chip without an edge from the host. An example is a slowly
/// rising wire that crosses the input threshold.
void queued_link::apply_internal_change() {
    const picoseconds time = present_.next_change();
    const display_control before = present_.control();
    apply_edge(time, host_present_, false);
    show(time, before);
}

void queued_link::show(picoseconds time, const display_control& before) {
    if (!(present_.control() == before)) {
        key_scan_changed_.notify(sc_core::SC_ZERO_TIME);
    }
    monitor_.show(time, present_.ram(), present_.control(), present_.keys().registers().unread);
}

bool queued_link::can_skip_clocks(const transfer& byte) const {
    // If the clock period has changed, the gap since the previous byte has a new length. The checks
    // need the individual edges to measure that gap.
    return byte.period_ns == last_period_ns_ && byte.can_apply_at_once(present_) &&
           monitor_.checks().can_skip_clocks(byte.low(), byte.period() - byte.low());
}

serial_levels queued_link::wires(picoseconds time) const {
    serial_levels levels = host_present_;
    levels.dio = present_.dio(time, levels.dio);
    levels.answer = present_.serial().answer(time);
    return levels;
}

void queued_link::apply_edge(picoseconds time, serial_levels host, bool on_pins) {
    // The checks must see the events in the same order as on real signals. The chip's delayed
    // response to the previous edge comes first, then the host's edge, and then the chip's
    // immediate reaction to that edge.
    const picoseconds answer = present_.serial().change_time();
    const bool answered = answer > applied_until_ && answer < time;
    const serial_levels at_answer = wires(answer);
    host_present_ = host;
    const serial_levels at_edge = wires(time);
    present_.drive(time, host);
    const serial_levels after_edge = wires(time);
    applied_until_ = time;
    if (on_pins) {
        host.dio = present_.hears_only_chip() ? dio_level::released : host.dio;
        pins_->drive(host);
        if (std::exchange(pins_behind_, false)) {
            pins_->restore(present_.save(time));
        }
    }

    if (answered) {
        monitor_.checks().update(answer, at_answer);
    }
    monitor_.checks().update(time, at_edge);
    if (after_edge.dio != at_edge.dio) {
        monitor_.checks().update(time, after_edge);
    }
}

// The following functions handle requests that come from the board and not from the host.

picoseconds queued_link::present_time() {
    catch_up();
    return std::max(now(), applied_until_);
}

key_scanner queued_link::keys() {
    const picoseconds time = present_time();
    key_scanner scanner = present_.keys();
    scanner.advance(time);
    return scanner;
}

void queued_link::keys_changed() {
    const picoseconds time = present_time();
    const display_control before = present_.control();
    present_.set_contacts(time, monitor_.keys().contacts());
    show(time, before);
    schedule();
    if (pins_) {
        pins_->keys_changed();
    }
    rebuild_ahead();
}

chip_state queued_link::save() {
    const picoseconds time = present_time();
    // Saving advances the key scan. Doing that to `present_` itself could skip a change of the
    // display that the monitor has not seen yet, so a copy is saved.
    return chip_logic{present_}.save(time);
}

void queued_link::restore(const chip_state& state) {
    const picoseconds time = present_time();
    // The chip changes DIO shortly after a CLK edge, and the checks normally learn of that change
    // at the next edge. Restoring the state would overwrite the change first, so pass it on now.
    if (const picoseconds answer = present_.serial().change_time();
        answer > applied_until_ && answer < time) {
        monitor_.checks().update(answer, wires(answer));
    }
    present_.restore(time, state);
    const chip_state restored = present_.save(time);
    monitor_.checks().restore(restored);
    if (monitor_.chip().link.two_wire) {
        monitor_.checks().update(time, wires(time)); // The chip may have released DIO.
    }
    monitor_.show(time, restored.ram, restored.control, restored.keys.unread);
    monitor_.arm();
    if (pins_) {
        pins_->restore(restored);
    }
    rebuild_ahead();
    for (transfer& queued : queue_) {
        queued.may_change_display = true;
    }
    schedule();
}

void queued_link::reset(const std::optional<serial_levels>& levels) {
    const picoseconds time = present_time();
    queue_.clear();
    next_edge_ = 0;
    due_.cancel();
    scheduled_ = false;
    restore(power_on_state(monitor_.chip(), monitor_.settings()));
    submit({time, transfer::levels, 0, 0, serial_levels{}});
    if (levels) {
        submit({time, transfer::levels, 0, 0, *levels, host_kind::pins});
    }
}

} // namespace tm16xx::detail
