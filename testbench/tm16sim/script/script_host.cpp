// Implements `tm16sim script`, in which the steps of a scenario drive the chip's bus directly.

#include "tm16sim/script/script_host.hpp"

#include <tm16xx/protocol.hpp>
#include <tm16xx/serial_device.hpp>
#include <tm16xx/tc8168_device.hpp>

namespace tm16sim {

namespace {

using key_bytes = std::vector<std::uint8_t>;
using sc_core::sc_time;

key_bytes send_frame(tm16xx::serial_device& panel, key_bytes bytes, sc_time& delay) {
    panel.select(delay);
    for (std::uint8_t& byte : bytes) {
        byte = panel.exchange(byte, delay);
    }
    panel.deselect(delay);
    return {bytes.begin() + 1, bytes.end()};
}

key_bytes put_on_pins(tm16xx::serial_device& panel, const step_action& step, sc_time& delay) {
    if (const auto* send = std::get_if<steps::send>(&step)) {
        return send_frame(panel, send->bytes, delay);
    }
    const std::size_t count =
        std::get<steps::read>(step).count.value_or(panel.descriptor().keys.bytes());
    key_bytes bytes(1 + count, 0xFF);
    bytes.front() = tm16xx::read_command_of(panel.descriptor());
    return send_frame(panel, bytes, delay);
}

key_bytes put_on_pins(tm16xx::tc8168_device& panel, const step_action& step, sc_time& delay) {
    if (const auto* shift = std::get_if<steps::shift>(&step)) {
        for (const bool bit : shift->bits) {
            panel.shift(bit ? 1 : 0, 1, delay);
        }
    } else if (const auto* enable = std::get_if<steps::enable>(&step)) {
        panel.set_enable(enable->high, delay);
    } else {
        panel.latch(delay);
    }
    return {};
}

template <typename Device>
class script_host final : public host {
public:
    template <typename Descriptor>
    script_host(const Descriptor& chip, const tm16xx::config& settings)
        : panel_{"panel", chip, settings} {}

    tm16xx::device& device() override { return panel_; }

    key_bytes drive_pins(const step_action& step) override {
        if (const auto* clock = std::get_if<steps::clock>(&step)) {
            panel_.set_clock_period(clock->period);
            return {};
        }
        sc_time delay;
        key_bytes sampled = put_on_pins(panel_, step, delay);
        sc_core::wait(delay);
        return sampled;
    }

private:
    Device panel_;
};

std::unique_ptr<host> host_for(const tm16xx::chip_descriptor& chip,
                               const tm16xx::config& settings) {
    return std::make_unique<script_host<tm16xx::serial_device>>(chip, settings);
}

std::unique_ptr<host> host_for(const tm16xx::tc8168_descriptor& chip,
                               const tm16xx::config& settings) {
    return std::make_unique<script_host<tm16xx::tc8168_device>>(chip, settings);
}

} // namespace

std::unique_ptr<host> make_script_host(const host_request& request) {
    return request.chip.visit([&](const auto& chip) { return host_for(chip, request.config); });
}

} // namespace tm16sim
