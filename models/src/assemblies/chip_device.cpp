// A chip_device gets its picture, keys and findings from a board_monitor.

#include <tm16xx/assemblies/chip_device.hpp>

#include "assemblies/board_monitor.hpp"
#include "logic/power_on.hpp"
#include <tm16xx/basics/kernel.hpp>

namespace tm16xx {

chip_device::chip_device(const sc_core::sc_module_name& name, const chip_descriptor& chip,
                         const config& settings)
    : device{name}, monitor_{std::make_unique<detail::board_monitor>(
                        "monitor", chip, settings, [this] { catch_up(); },
                        [this](const finding& found) { announce(found); })} {}

chip_device::~chip_device() = default;

const chip_descriptor& chip_device::descriptor() const {
    return monitor_->chip();
}

const board& chip_device::wiring() const {
    return monitor_->wiring();
}

void chip_device::set_key(std::string_view key, bool pressed) {
    monitor_->set_key(key, pressed);
    keys_changed();
}

picture chip_device::picture() {
    catch_up();
    return monitor_->picture();
}

const sc_core::sc_event& chip_device::picture_changed() {
    return monitor_->picture_changed();
}

const std::vector<finding>& chip_device::findings() {
    return monitor_->findings();
}

std::vector<timing_margin> chip_device::margins() {
    catch_up();
    return monitor_->checks().timing().margins();
}

std::optional<power_estimate> chip_device::power() {
    catch_up();
    return monitor_->power();
}

void chip_device::finish() {
    monitor_->finish(display_on_ahead());
}

void chip_device::on_frame(frame_listener listener) {
    monitor_->checks().commands().on_frame(std::move(listener));
}

void chip_device::power_cycle() {
    restore(detail::power_on_state(descriptor(), monitor_->settings()));
}

void chip_device::add_trace(const trace_target& target, trace_signals signals) {
    monitor_->add_trace({target, signals, name()});
}

} // namespace tm16xx
