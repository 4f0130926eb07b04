#include "tm16sim/cpu/board_nets.hpp"

#include "harness/boards/module_row.hpp"

#include <fmt/format.h>
#include <tm16xx/front_panel.hpp>
#include <tm16xx/tc8168_panel.hpp>

namespace tm16sim {

// The chip takes a released STB or CLK for high, so the MCU has to read the same.
std::unique_ptr<tm16xx::device> board_nets::add(const tm16xx::chip_descriptor& chip,
                                                const tm16xx::config& settings,
                                                const pin_roles& roles) {
    auto& clk = output("clk", roles.clock, true);
    shared_net& dio = shared_nets_.emplace_back("dio");
    auto* din = roles.has_dout ? &output("din", roles.data, false) : nullptr;
    bool pulled_up = chip.dio_pull_up;
    std::vector<tm16xx::front_panel*> panels;
    auto row =
        module_row::make("panel", roles.strobes.size(), [&](const char* name, std::size_t n) {
            auto panel = std::make_unique<tm16xx::front_panel>(name, chip, settings);
            panel->stb.bind(
                output(n == 0 ? "stb" : fmt::format("stb{}", n + 1), roles.strobes[n], true));
            panel->clk.bind(clk);
            if (din != nullptr) {
                panel->dio_in.bind(*din);
                panel->dio_out.bind(dio.net);
            } else {
                panel->dio.bind(dio.net);
            }
            panels.push_back(panel.get());
            panel->host_pull_up.bind(dio.mcu_pull_up);
            pulled_up = pulled_up || panel->wiring().dio_pull_up;
            return panel;
        });
    wires_.push_back({roles.has_dout ? roles.listener.value_or(roles.data) : roles.data, &dio.net,
                      &dio.mcu_pull_up, pulled_up, roles.has_dout ? std::nullopt : roles.listener,
                      [panels](const sc_core::sc_time& ahead) {
                          for (tm16xx::front_panel* panel : panels) {
                              panel->host_reads_dio(ahead);
                          }
                      }});
    return row;
}

std::unique_ptr<tm16xx::device> board_nets::add(const tm16xx::tc8168_descriptor& chip,
                                                const tm16xx::config& settings,
                                                const pin_roles& roles) {
    auto panel = std::make_unique<tm16xx::tc8168_panel>("panel", chip, settings);
    panel->en.bind(output("en", roles.strobes.front(), false));
    panel->clk.bind(output("clk", roles.clock, true));
    panel->data.bind(output("data", roles.data, false));
    for (std::size_t line = 0; line < panel->k.size(); ++line) {
        if (const auto pin = roles.key_lines.at(line)) {
            shared_net& key_line = shared_nets_.emplace_back(fmt::format("k{}", line + 1));
            panel->k[line].bind(key_line.net);
            wires_.push_back({*pin, &key_line.net, &key_line.mcu_pull_up});
        }
    }
    return panel;
}

sc_core::sc_signal<sc_dt::sc_logic>& board_nets::output(const std::string& name, mcu_pin pin,
                                                        bool pulled_up) {
    auto& net = outputs_.emplace_back(name.c_str(), sc_dt::SC_LOGIC_Z);
    wires_.push_back({pin, &net, nullptr, pulled_up});
    return net;
}

} // namespace tm16sim
