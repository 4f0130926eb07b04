#include "tc8168/tc8168_probe.hpp"

#include "logic/tc8168_logic.hpp"

namespace tm16xx::detail {

tc8168_probe::tc8168_probe(const tc8168& chip, trace_target target, trace_signals signals,
                           const std::string& scope, inputs with)
    : target_{std::move(target)} {
    const auto pin = [&](const std::string& name, auto read) {
        channels_.push_back({target_->add(scope, name, 1), read, 0});
    };
    const auto word = [&](const std::string& name, auto read) {
        channels_.push_back(
            {target_->add(scope + ".state", name, tc8168_descriptor::stages), read, 0});
    };
    const auto outputs = [&chip] { return tc8168_outputs{chip.descriptor(), chip.save().latch}; };

    if (with == inputs::traced) {
        pin("EN", [&chip] { return chip.en.read(false); });
        pin("CLK", [&chip] { return chip.clk.read(true); });
        pin("DATA", [&chip] { return chip.data.read(false); });
    }
    if (signals == trace_signals::bus) {
        return;
    }
    if (chip.descriptor().has_ul) {
        pin("UL", [&chip] { return last_stage(chip.save().shift_register); });
    }
    for (unsigned n = 0; n < chip.d.size(); ++n) {
        pin("D" + std::to_string(n), [=] { return outputs().segment(n); });
    }
    for (unsigned n = 0; n < chip.c.size(); ++n) {
        pin("C" + std::to_string(n), [=] { return !outputs().common(n); });
    }
    if (signals == trace_signals::all) {
        word("shift_register", [&chip] { return chip.save().shift_register; });
        word("latch", [&chip] { return chip.save().latch; });
    }
}

void tc8168_probe::record() {
    for (channel& traced : channels_) {
        if (const std::uint32_t value = traced.read(); value != traced.value) {
            traced.value = value;
            target_->set(traced.id, value);
        }
    }
}

} // namespace tm16xx::detail
