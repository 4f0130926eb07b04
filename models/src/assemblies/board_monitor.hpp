#pragma once

#include "assemblies/panel_trace.hpp"
#include "checks/electrical_checks.hpp"
#include "checks/traffic_checks.hpp"
#include "chip/chip_probe.hpp"
#include <tm16xx/board/picture.hpp>
#include <tm16xx/logic/detail/keys.hpp>

namespace tm16xx::detail {

/// Observes a chip on its board, at any abstraction level. It holds the findings, the keys that are
/// pressed, and the picture.
class board_monitor : public sc_core::sc_module {
public:
    /// The monitor calls `catch_up` when it needs its owner to deliver all pending traffic up to
    /// the current time. It calls the listener `heard` for each violation of a rule.
    board_monitor(const sc_core::sc_module_name& name, const chip_descriptor& chip,
                  const config& settings, std::function<void()> catch_up,
                  finding_log::listener heard);

    const chip_descriptor& chip() const { return chip_; }
    const config& settings() const { return settings_; }
    const board& wiring() const { return wiring_; }

    /// Returns the checks. Call arm() after passing traffic to them.
    traffic_checks& checks() { return checks_; }
    /// Schedules the monitor to run at the next deadline of the checks. Some rules are violated
    /// merely because time passes, so the checks must run then even if no traffic arrives.
    void arm();

    finding_log& log() { return log_; }
    const std::vector<finding>& findings();
    /// Checks the rules that apply at the end of a run. See display_checks::finish().
    void finish(bool on_is_queued = false);

    std::optional<power_estimate> power() const {
        return electrical_ ? electrical_->worst() : std::nullopt;
    }

    const key_circuit& keys() const { return keys_; }
    void set_key(std::string_view key, bool pressed);

    /// Updates the picture from the chip's RAM and display settings.
    void show(picoseconds time, const ram_contents& ram, const display_control& control,
              bool key_unread);
    tm16xx::picture picture() const;
    const sc_core::sc_event& picture_changed() const { return picture_changed_; }

    /// Adds the findings and the display's text to a trace, and stores the request in traces(). The
    /// owner must pass the stored requests on to its chip, which traces the pins and the registers.
    void add_trace(const trace_request& request);
    const std::vector<trace_request>& traces() const { return traces_; }

private:
    void on_deadline();
    void redraw(picoseconds time);
    void check_ghosts(picoseconds time, bool wrong_segments);

    const chip_descriptor chip_;
    const config settings_;
    const board& wiring_;
    std::function<void()> catch_up_;

    finding_log log_;
    traffic_checks checks_;
    /// The electrical checks can raise findings in their constructor, so they are constructed only
    /// after the log's listener has been registered.
    std::optional<electrical_checks> electrical_;
    picoseconds armed_for_ = never;
    sc_core::sc_event deadline_;

    key_circuit keys_;
    bool has_ghosts_ = false;

    const led_map on_board_;
    ram_contents ram_;
    display_control control_;
    bool key_unread_ = false;
    led_map scanned_;
    led_map lit_{};
    float brightness_ = 0;
    sc_core::sc_event picture_changed_;

    std::vector<trace_request> traces_;
    panel_trace trace_;
};

} // namespace tm16xx::detail
