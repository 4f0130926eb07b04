#include "tm16sim/script/script_host.hpp"

#include <tm16xx/serial_device.hpp>
#include <tm16xx/tc8168_device.hpp>

namespace tm16sim {
namespace {

template <typename Device>
class script_host final : public host {
public:
    template <typename Descriptor>
    script_host(const Descriptor& chip, const tm16xx::config& settings)
        : panel_{"panel", chip, settings} {}

    tm16xx::device& device() override { return panel_; }

private:
    Device panel_;
};

} // namespace

std::unique_ptr<host> make_script_host(const host_request& request) {
    if (const auto* chip = tm16xx::chips::find_tc8168(request.chip)) {
        return std::make_unique<script_host<tm16xx::tc8168_device>>(*chip, request.config);
    }
    return std::make_unique<script_host<tm16xx::serial_device>>(*tm16xx::chips::find(request.chip),
                                                                request.config);
}

} // namespace tm16sim
