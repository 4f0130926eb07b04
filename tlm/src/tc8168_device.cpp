#include "tc8168_link.hpp"

#include <tm16xx/tc8168_device.hpp>

#include <stdexcept>

namespace tm16xx {

tc8168_device::tc8168_device(const sc_core::sc_module_name& name,
                             const tc8168_descriptor& descriptor, const config& settings)
    : tc8168_panel{name, descriptor, settings}, link_{std::make_unique<detail::tc8168_link>(
                                                    "link", save(), [this](const auto& chain) {
                                                        tc8168_panel::load(chain);
                                                    })} {
    en.bind(link_->en);
    clk.bind(link_->clk);
    data.bind(link_->data);
}

tc8168_device::~tc8168_device() {
    announce_destruction();
}

void tc8168_device::set_clock_period(std::chrono::nanoseconds period) {
    if (period.count() <= 0) {
        throw std::invalid_argument{"the clock period must be positive"};
    }
    link_->period = period;
}

std::chrono::nanoseconds tc8168_device::clock_period() const {
    return link_->period;
}

void tc8168_device::shift(std::uint64_t bits, unsigned count, sc_core::sc_time& delay) {
    if (count > 64) {
        throw std::invalid_argument{"shift() can send at most 64 bits in one call"};
    }
    if (count > 0 && !follow_reset()) {
        link_->shift(bits, count, delay);
    }
}

void tc8168_device::set_enable(bool high, sc_core::sc_time& delay) {
    if (!follow_reset()) {
        link_->set_enable(high, delay);
    }
}

bool tc8168_device::enabled() const {
    return link_->enabled();
}

void tc8168_device::latch(sc_core::sc_time& delay) {
    set_enable(true, delay);
    set_enable(false, delay);
}

unsigned tc8168_device::read_keys() const {
    return low_key_lines(link_->chain());
}

bool tc8168_device::has_queued_traffic() {
    return link_->busy();
}

void tc8168_device::on_reset() {
    link_->reset();
    power_cycle();
}

void tc8168_device::load(const std::vector<tc8168_state>& chain) {
    link_->load(chain);
}

} // namespace tm16xx
