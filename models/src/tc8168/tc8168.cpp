// This file implements the TC8168's shift register and output latch, with one process for each.

#include "tc8168/tc8168_probe.hpp"

#include "logic/tc8168_logic.hpp"
#include <tm16xx/basics/kernel.hpp>
#include <tm16xx/tc8168/tc8168.hpp>

#include <stdexcept>

namespace tm16xx {

board generic_board(const tc8168_descriptor& chip, unsigned chain) {
    board wiring;
    wiring.name = "generic";
    wiring.chain = chain;
    for (unsigned n = 0; n < chain * chip.commons; ++n) {
        board::digit& digit = wiring.digits.emplace_back();
        for (unsigned segment = 0; segment < digit.size(); ++segment) {
            digit[segment] = board::led{segment, n % chip.commons, n / chip.commons};
        }
    }
    return wiring;
}

tc8168::tc8168(const sc_core::sc_module_name& name, const tc8168_descriptor& descriptor)
    : traceable{name}, descriptor_{descriptor}, state_{detail::all_off(descriptor)} {
    if (descriptor.segments > tc8168_descriptor::first_common ||
        descriptor.commons > tc8168_descriptor::stages - tc8168_descriptor::first_common) {
        throw std::invalid_argument{"a TC8168 has at most 10 D pins and 8 C pins"};
    }
    for (unsigned n = 0; n < descriptor.segments; ++n) {
        d.emplace_back("d" + std::to_string(n), true);
    }
    for (unsigned n = 0; n < descriptor.commons; ++n) {
        c.emplace_back("c" + std::to_string(n), false);
    }

    TM16XX_HAS_PROCESS(tc8168);
    SC_METHOD(shift_register);
    sensitive << clk << restored_;

    SC_METHOD(output_latch);
    sensitive << en << shifted_ << restored_;

    SC_METHOD(record);
    sensitive << en << clk << data << shifted_ << latch_changed_ << restored_;
}

tc8168::~tc8168() = default;

void tc8168::restore(const tc8168_state& state) {
    state_ = {state.shift_register & detail::all_stages, state.latch & detail::all_stages};
    restored_.notify(sc_core::SC_ZERO_TIME);
}

void tc8168::power_cycle() {
    restore(detail::all_off(descriptor_));
}

void tc8168::add_trace(const trace_target& target, trace_signals signals) {
    attach(std::make_unique<detail::tc8168_probe>(*this, target, signals, name(),
                                                  detail::tc8168_probe::inputs::traced));
}

void tc8168::attach(std::unique_ptr<detail::tc8168_probe> probe) {
    probes_.push_back(std::move(probe));
}

void tc8168::end_of_elaboration() {
    if (ul.size() > 0 && !descriptor_.has_ul) {
        throw std::invalid_argument{std::string{name()} + ": the " + std::string{descriptor_.name} +
                                    " has no UL pin"};
    }
}

void tc8168::shift_register() {
    const bool high = clk.read(true);
    if (high && !clk_was_high_) {
        state_.shift_register = detail::shifted(state_.shift_register, data.read(false));
        shifted_.notify(sc_core::SC_ZERO_TIME);
    }
    clk_was_high_ = high;
    if (ul.size() > 0) {
        ul->write(detail::last_stage(state_.shift_register));
    }
}

void tc8168::output_latch() {
    if (en.read(false)) {
        state_.latch = state_.shift_register;
    }
    if (driven_ == state_.latch) {
        return;
    }
    driven_ = state_.latch;
    const detail::tc8168_outputs on{descriptor_, state_.latch};
    for (unsigned n = 0; n < d.size(); ++n) {
        d[n].turn(on.segment(n));
    }
    for (unsigned n = 0; n < c.size(); ++n) {
        c[n].turn(on.common(n));
    }
    latch_changed_.notify(sc_core::SC_ZERO_TIME);
}

void tc8168::record() {
    if (probes_.empty()) {
        next_trigger(never_);
    }
    for (const auto& probe : probes_) {
        probe->record();
    }
}

} // namespace tm16xx
