#pragma once

#include "assemblies/panel_trace.hpp"
#include "checks/electrical_checks.hpp"
#include "checks/traffic_checks.hpp"
#include "chip/chip_probe.hpp"
#include <tm16xx/board/picture.hpp>
#include <tm16xx/logic/detail/keys.hpp>

namespace tm16xx::detail {

/// Watches a chip on its board, at whichever level that is modelled: it keeps the findings, the
/// keys that are held, and the picture.
class board_monitor : public sc_core::sc_module {
public:
    /// `catch_up` reports any traffic up to the present time that has not been reported yet.
    /// `heard` is called each time that a rule is broken.
    board_monitor(const sc_core::sc_module_name& name, const chip_descriptor& chip,
                  const config& settings, std::function<void()> catch_up,
                  finding_log::listener heard);

    const chip_descriptor& chip() const { return chip_; }
    const config& settings() const { return settings_; }
    const board& wiring() const { return wiring_; }

    /// Call arm() after telling it of traffic.
    traffic_checks& checks() { return checks_; }
    /// Sees to it that a rule which needs only time to be broken is raised when it is.
    void arm();

    finding_log& log() { return log_; }
    const std::vector<finding>& findings();
    /// As display_checks::finish().
    void finish(bool on_is_queued = false);

    std::optional<power_estimate> power() const {
        return electrical_ ? electrical_->worst() : std::nullopt;
    }

    const key_circuit& keys() const { return keys_; }
    void set_key(std::string_view key, bool pressed);

    /// Takes what the chip is displaying.
    void show(picoseconds time, const ram_contents& ram, const display_control& control,
              bool key_unread);
    tm16xx::picture picture() const;
    const sc_core::sc_event& picture_changed() const { return picture_changed_; }

    /// Traces findings and text. The owner passes traces() on to its chip for the rest.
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
    std::optional<electrical_checks> electrical_; ///< Built once the log has its outlets.
    picoseconds armed_for_ = never;
    sc_core::sc_event deadline_;

    key_circuit keys_;
    bool ghostly_ = false;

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
