#include "pin_stage.hpp"

#include "chip/chip_blocks.hpp"
#include <tm16xx/kernel.hpp>

#include <algorithm>

namespace tm16xx::detail {

pin_stage::pin_stage(const sc_core::sc_module_name& name, board_monitor& monitor)
    : sc_module{name}, parts_{monitor} {
    parts_.chip.stb(stb_);
    parts_.chip.clk(clk_);
    parts_.chip.dio(dio_);
    parts_.chip.host_pull_up(host_pull_up_);
    parts_.chip.blocks().serial.clk_by(clk_by_);

    TM16XX_HAS_PROCESS(pin_stage);
    SC_METHOD(act);
    sensitive << pending_;
    dont_initialize();
}

void pin_stage::end_of_elaboration() {
    const std::deque<input_pin>& k = parts_.chip.k;
    if (std::any_of(k.begin(), k.end(), [](const input_pin& line) { return line.bound(); })) {
        const std::string text =
            std::string{parts_.chip.name()} +
            ": a K pin of this chip is bound, but with abstraction::pins that pin has no effect on "
            "the keys that the host reads. Set config::level to abstraction::wires, or press keys "
            "with press().";
        SC_REPORT_WARNING("tm16xx/level", text.c_str());
    }
}

void pin_stage::push(const action& next) {
    actions_.push_back(next);
    pending_.notify(sc_core::SC_ZERO_TIME);
}

void pin_stage::act() {
    if (const auto* levels = std::get_if<serial_levels>(&actions_.front())) {
        stb_.write(levels->stb);
        clk_.write(levels->clk);
        dio_.write(levels->dio == dio_level::released ? sc_dt::SC_LOGIC_Z
                                                      : sc_dt::sc_logic{bit_on(levels->dio)});
        host_pull_up_.write(levels->host_pull_up);
        clk_by_.write(static_cast<int>(levels->clk_by));
    } else {
        parts_.chip.restore(std::get<chip_state>(actions_.front()));
    }
    actions_.pop_front();
    if (!actions_.empty()) {
        pending_.notify(sc_core::SC_ZERO_TIME);
    }
}

} // namespace tm16xx::detail
