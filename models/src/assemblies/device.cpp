// This file implements the reset input and the listeners that all kinds of device share.

#include <tm16xx/assemblies/device.hpp>

#include "checks/finding_outlets.hpp"

#include <sysc/kernel/sc_dynamic_processes.h>

#include <utility>

namespace tm16xx {

void device::reset_port::end_of_elaboration() {
    if (size() > 0) {
        sc_core::sc_spawn_options options;
        options.spawn_method();
        options.set_sensitivity(get_interface());
        sc_core::sc_spawn([this] { owner_.follow_reset(); }, "follow_reset", &options);
    }
    owner_.elaborated_ = true;
    for (const finding& found : std::exchange(owner_.early_findings_, {})) {
        owner_.announce(found);
    }
}

device::~device() {
    tell_of_destruction(false);
}

bool device::follow_reset() {
    if (in_reset() != reset_followed_) {
        reset_followed_ = !reset_followed_;
        on_reset();
    }
    return reset_followed_;
}

void device::on_finding(std::function<void(const finding&)> listener) {
    finding_listeners_.push_back(std::move(listener));
}

// A board's voltages are checked while the device is constructed, before the platform can register
// a listener. Such findings are held back until the end of elaboration.
void device::announce(const finding& found) {
    if (!elaborated_) {
        early_findings_.push_back(found);
        return;
    }
    for (const auto& listener : finding_listeners_) {
        listener(found);
    }
    detail::report_finding(found, name(), displays_findings_);
}

void device::on_destruction(std::function<void(bool)> listener) {
    destruction_listeners_.push_back(std::move(listener));
}

void device::tell_of_destruction(bool intact) {
    for (const auto& listener : std::exchange(destruction_listeners_, {})) {
        listener(intact);
    }
}

} // namespace tm16xx
