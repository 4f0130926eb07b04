// This file connects a chain of TC8168s to the LEDs, the keys and the checks of its board.

#include "board/board_leds.hpp"
#include "checks/tc8168_checker.hpp"
#include "checks/tc8168_frames.hpp"
#include "checks/tc8168_power.hpp"
#include "logic/electrical.hpp"
#include "tc8168/tc8168_probe.hpp"

#include "assemblies/panel_trace.hpp"
#include "logic/tc8168_logic.hpp"
#include <tm16xx/assemblies/tc8168_panel.hpp>
#include <tm16xx/basics/kernel.hpp>
#include <tm16xx/logic/detail/keys.hpp>
#include <tm16xx/parts/led_panel.hpp>

#include <set>
#include <stdexcept>

namespace tm16xx {
namespace {

board checked_tc8168_board(const tc8168_descriptor& chip, const config& settings) {
    board wiring = settings.board ? *settings.board : generic_board(chip);
    const auto require = [&](bool met, const std::string& fault) {
        if (!met) {
            throw std::invalid_argument{"board " + wiring.name + " does not fit the " +
                                        std::string{chip.name} + ": " + fault};
        }
    };
    require(wiring.chain >= 1 && wiring.chain <= tc8168_descriptor::max_chain,
            "a chain has 1 to " + std::to_string(tc8168_descriptor::max_chain) + " chips");
    require(wiring.chain == 1 || chip.has_ul, "a chain needs the UL pin");
    require(detail::leds_fit(wiring, chip.segments, chip.commons), "an LED is on a missing pin");
    for (const board::key& key : wiring.keys) {
        require(key.k < tc8168_descriptor::max_key_lines && key.ks < wiring.chain * chip.commons,
                "key " + key.name + " is on a missing pin");
        require(wiring.key_diodes, "keys on the commons need diodes");
    }
    detail::check_electrical(wiring);
    return wiring;
}

tc8168_descriptor with_polarity_of(const board& wiring, tc8168_descriptor chip) {
    chip.active_low |= wiring.commons_active_low ? tc8168_descriptor::common_stages : 0;
    return chip;
}

} // namespace

struct tc8168_panel::parts {
    parts(const tc8168_descriptor& chip, const config& settings)
        : wiring{checked_tc8168_board(chip, settings)}, package{with_polarity_of(wiring, chip)},
          leds{"leds", wiring}, log{settings}, checker{package, wiring, settings, log},
          frames{package} {}

    board wiring;
    tc8168_descriptor package;
    std::deque<tc8168> chips;
    /// Each signal connects one chip's serial output (UL) to the DATA input of the next chip.
    std::deque<sc_core::sc_signal<bool>> links;
    led_panel leds;
    std::set<const board::key*> closed_keys;
    sc_core::sc_event keys_changed;

    detail::finding_log log;
    detail::tc8168_checker checker;
    /// The power estimator can raise findings in its constructor, so it is constructed only after
    /// the log's listener has been registered.
    std::unique_ptr<detail::tc8168_power> power;
    detail::tc8168_frames frames;
    bool en_was_high = false;
    bool clk_was_high = true;
    sc_core::sc_event frame_ended;

    detail::panel_trace trace;
};

tc8168_panel::tc8168_panel(const sc_core::sc_module_name& name, const tc8168_descriptor& descriptor,
                           const config& settings)
    : device{name}, parts_{std::make_unique<parts>(descriptor, settings)} {
    build_chain();
    for (unsigned n = 1; n <= tc8168_descriptor::max_key_lines; ++n) {
        k.emplace_back("k" + std::to_string(n), false);
    }
    parts_->log.listen([this](const finding& found) { announce(found); });
    parts_->power =
        std::make_unique<detail::tc8168_power>(parts_->package, parts_->wiring, parts_->log);

    TM16XX_HAS_PROCESS(tc8168_panel);
    SC_METHOD(watch_inputs);
    sensitive << en << clk;

    SC_METHOD(watch_outputs);
    sensitive << parts_->keys_changed;
    for (const tc8168& chip : parts_->chips) {
        sensitive << chip.latch_changed();
    }

    SC_METHOD(end_frame);
    sensitive << parts_->frame_ended;
    dont_initialize();

    SC_METHOD(record_text);
    sensitive << parts_->leds.picture_changed();
}

tc8168_panel::~tc8168_panel() {
    announce_destruction();
}

void tc8168_panel::build_chain() {
    for (unsigned n = 0; n < wiring().chain; ++n) {
        const std::string number = std::to_string(n + 1);
        tc8168& chip = parts_->chips.emplace_back(("U" + number).c_str(), descriptor());
        chip.en.bind(en);
        chip.clk.bind(clk);
        if (n == 0) {
            chip.data.bind(data);
        } else {
            auto& link = parts_->links.emplace_back(("data" + number).c_str());
            parts_->chips[n - 1].ul.bind(link);
            chip.data.bind(link);
        }
        parts_->leds.connect(chip.d, chip.c, n);
    }
}

void tc8168_panel::watch_inputs() {
    parts& p = *parts_;
    const bool en_high = en.read(false);
    const bool clk_high = clk.read(true);
    const bool clocked = clk_high && !p.clk_was_high;
    if (clocked) {
        p.checker.clocked(now());
    }
    if (follow_reset()) {
        tc8168_panel::on_reset();
    } else if (clocked && en_high && p.en_was_high) {
        p.checker.clocked_while_open(now());
    }
    if (p.frames.wanted() && !follow_reset()) {
        if (clocked) {
            p.frames.add_bit(now(), data.read(false));
        }
        const bool chain_full = p.frames.bits() >= tc8168_descriptor::stages * p.chips.size();
        if (en_high ? !p.en_was_high || chain_full : p.en_was_high && !clocked) {
            // End the transaction one delta cycle later, when the chips have also processed this
            // edge.
            p.frame_ended.notify(sc_core::SC_ZERO_TIME);
        }
    }
    p.en_was_high = en_high;
    p.clk_was_high = clk_high;
}

void tc8168_panel::watch_outputs() {
    const std::vector<tc8168_state> chain = save();
    parts_->checker.outputs_changed(now(), chain);
    parts_->power->outputs_changed(now(), chain);
    const unsigned low = low_key_lines(chain);
    for (unsigned n = 0; n < k.size(); ++n) {
        k[n].turn((low >> n & 1U) != 0);
    }
}

void tc8168_panel::end_frame() {
    parts_->frames.close(now(), save());
}

void tc8168_panel::record_text() {
    if (parts_->trace.has_text()) {
        parts_->trace.show(picture().text);
    }
}

unsigned tc8168_panel::low_key_lines(const std::vector<tc8168_state>& chain) const {
    const tc8168_descriptor& chip = descriptor();
    unsigned low = 0;
    for (const board::key* key : parts_->closed_keys) {
        const detail::tc8168_outputs on{chip, chain[key->ks / chip.commons].latch};
        low |= on.common(key->ks % chip.commons) ? 1U << key->k : 0U;
    }
    return low;
}

const tc8168_descriptor& tc8168_panel::descriptor() const {
    return parts_->package;
}

std::vector<tc8168_state> tc8168_panel::save() const {
    std::vector<tc8168_state> chain;
    chain.reserve(parts_->chips.size());
    for (const tc8168& chip : parts_->chips) {
        chain.push_back(chip.save());
    }
    return chain;
}

void tc8168_panel::restore(const std::vector<tc8168_state>& chain) {
    if (chain.size() != parts_->chips.size()) {
        throw std::invalid_argument{
            "the state to restore was saved from a chain of a different length"};
    }
    load(chain);
}

void tc8168_panel::load(const std::vector<tc8168_state>& chain) {
    for (std::size_t n = 0; n < chain.size(); ++n) {
        parts_->chips[n].restore(chain[n]);
    }
    parts_->frames.discard();
}

void tc8168_panel::power_cycle() {
    load(std::vector(parts_->chips.size(), detail::all_off(descriptor())));
}

void tc8168_panel::on_reset() {
    tc8168_panel::load(std::vector(parts_->chips.size(), detail::all_off(descriptor())));
}

const board& tc8168_panel::wiring() const {
    return parts_->wiring;
}

void tc8168_panel::set_key(std::string_view key, bool pressed) {
    const board::key* found = &detail::key_called(key, wiring());
    if (pressed) {
        parts_->closed_keys.insert(found);
    } else {
        parts_->closed_keys.erase(found);
    }
    parts_->keys_changed.notify(sc_core::SC_ZERO_TIME);
}

picture tc8168_panel::picture() {
    return parts_->leds.picture();
}

const sc_core::sc_event& tc8168_panel::picture_changed() {
    return parts_->leds.picture_changed();
}

const std::vector<finding>& tc8168_panel::findings() {
    finish();
    return parts_->log.findings();
}

std::optional<power_estimate> tc8168_panel::power() {
    finish();
    return parts_->power->worst();
}

void tc8168_panel::finish() {
    parts_->power->advance(now());
}

void tc8168_panel::on_frame(frame_listener listener) {
    parts_->frames.listen(std::move(listener));
}

void tc8168_panel::add_trace(const trace_target& target, trace_signals signals) {
    using probe = detail::tc8168_probe;
    for (tc8168& chip : parts_->chips) {
        const bool first = &chip == &parts_->chips.front();
        chip.attach(
            std::make_unique<probe>(chip, target, signals, first ? name() : chip.name(),
                                    first ? probe::inputs::traced : probe::inputs::left_out));
    }
    parts_->trace.add(target, signals, name(), parts_->log, wiring());
}

} // namespace tm16xx
