// The checker passes the logic levels on its ports to a board_monitor, which holds all the checks.

#include <tm16xx/assemblies/checker.hpp>

#include "assemblies/board_monitor.hpp"
#include "checks/finding_outlets.hpp"
#include "chip/serial_interface.hpp"
#include <tm16xx/basics/kernel.hpp>

namespace tm16xx {

checker::checker(const sc_core::sc_module_name& name, const chip_descriptor& descriptor,
                 const config& settings)
    : traceable{name}, monitor_{std::make_unique<detail::board_monitor>(
                           "monitor", descriptor, settings, [] {},
                           [this](const finding& found) {
                               detail::report_finding(found, this->name());
                           })} {
    TM16XX_HAS_PROCESS(checker);
    SC_METHOD(listen);
    sensitive << stb << clk << dio;
}

checker::~checker() = default;

void checker::listen() {
    monitor_->checks().update(now(),
                              {stb.read(true), clk.read(true), detail::dio_level_of(dio.level()),
                               false, detail::chip_answer::none, detail::clk_source_of(clk)});
    monitor_->arm();
}

const std::vector<finding>& checker::findings() {
    return monitor_->findings();
}

std::vector<timing_margin> checker::margins() const {
    return monitor_->checks().timing().margins();
}

void checker::finish() {
    monitor_->finish();
}

void checker::on_frame(frame_listener listener) {
    monitor_->checks().commands().on_frame(std::move(listener));
}

void checker::add_trace(const trace_target& target, trace_signals) {
    detail::trace_findings(monitor_->log(), target, name());
}

} // namespace tm16xx
