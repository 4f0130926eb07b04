#include "assemblies/board_monitor.hpp"

#include "logic/electrical.hpp"
#include "logic/key_codes.hpp"
#include "logic/power_on.hpp"
#include <tm16xx/basics/kernel.hpp>

#include <algorithm>
#include <utility>

namespace tm16xx::detail {

namespace {

chip_descriptor as_wired(chip_descriptor chip, const config& settings) {
    chip.separate_dout = chip.separate_dout && !(settings.board && settings.board->joins_dout);
    return chip;
}

} // namespace

board_monitor::board_monitor(const sc_core::sc_module_name& name, const chip_descriptor& chip,
                             const config& settings, std::function<void()> catch_up,
                             finding_log::listener heard)
    : sc_module{name}, chip_{as_wired(chip, settings)}, settings_{completed(settings, chip)},
      wiring_{settings_.board.value()}, catch_up_{std::move(catch_up)}, log_{settings},
      checks_{chip_, settings_, log_}, keys_{0, wiring_.key_diodes}, on_board_{leds_of(wiring_)},
      scanned_{scanned(on_board_, chip_, control_.grids)} {
    log_.listen(std::move(heard));
    electrical_.emplace(chip_.name, chip_.electrical, wiring_, log_);

    TM16XX_HAS_PROCESS(board_monitor);
    SC_METHOD(on_deadline);
    sensitive << deadline_;
    dont_initialize();
}

void board_monitor::arm() {
    const picoseconds due = checks_.deadline();
    if (std::exchange(armed_for_, due) != due) {
        deadline_.cancel();
        notify_at(deadline_, due);
    }
}

void board_monitor::on_deadline() {
    catch_up_();
    checks_.advance(now());
    arm();
}

const std::vector<finding>& board_monitor::findings() {
    on_deadline();
    return log_.findings();
}

void board_monitor::finish(bool on_is_queued) {
    on_deadline();
    checks_.commands().display().finish(now(), on_is_queued);
}

void board_monitor::set_key(std::string_view key, bool pressed) {
    catch_up_();
    const key_circuit before = std::exchange(keys_, keys_.with(key_named(key, wiring_), pressed));
    if (wakes_chip(before.contacts(), keys_.contacts())) {
        checks_.commands().wake(now());
    }
    redraw(now());
}

void board_monitor::show(picoseconds time, const ram_contents& ram, const display_control& control,
                         bool key_unread) {
    if (ram == ram_ && control == control_ && key_unread == key_unread_) {
        return;
    }
    if (control.grids != control_.grids) {
        scanned_ = scanned(on_board_, chip_, control.grids);
    }
    ram_ = ram;
    control_ = control;
    key_unread_ = key_unread;
    redraw(time);
}

void board_monitor::redraw(picoseconds time) {
    led_map lit{};
    bool wrong_segments = false;
    for (unsigned grid = 0; control_.display_on && grid < control_.grids; ++grid) {
        const std::uint16_t word = shown_word(ram_.word(grid, chip_), control_, key_unread_);
        lit[grid] = keys_.joined(word) & scanned_[grid];
        wrong_segments = wrong_segments || (lit[grid] & ~word) != 0;
    }
    check_ghosts(time, wrong_segments);
    if (electrical_ && electrical_->estimates()) {
        const power_estimate drawn = estimate_power(chip_, wiring_, lit, control_);
        electrical_->check_current(
            time, drawn, drawn.peak_grid_ma, drawn.chip_mw,
            "Lower the brightness or the supply, or put resistors in the SEG lines.");
    }

    // Each scan period gives an LED one slot, and the LED is lit for a fraction of that slot, which
    // is the duty.
    const float brightness = static_cast<float>(control_.duty_sixteenths) /
                             static_cast<float>(steps_per_slot * chip_.slots_with(control_.grids));
    const bool changed = lit != lit_ || (brightness != brightness_ && lit != led_map{});
    lit_ = lit;
    brightness_ = brightness;
    if (changed) {
        picture_changed_.notify(sc_core::SC_ZERO_TIME);
        if (trace_.has_text()) {
            trace_.show(picture().text);
        }
    }
}

void board_monitor::check_ghosts(picoseconds time, bool wrong_segments) {
    const key_set phantoms = keys_.contacts() & ~keys_.closed();
    const bool has_ghosts = phantoms != 0 || wrong_segments;
    if (std::exchange(has_ghosts_, has_ghosts) || !has_ghosts) {
        return;
    }
    log_.raise(rule::ghost_keys, time, [&] {
        std::string held;
        for (const board::key& key : wiring_.keys) {
            if ((keys_.closed() & key_bit(key.k, key.ks)) != 0) {
                held += (held.empty() ? "" : " + ") + key.name;
            }
        }
        return "pressing " + held + " together connects SEG lines, which " +
               (phantoms != 0 ? "makes another key read as pressed" : "lights wrong segments") +
               ". Put a diode in series with each key.";
    });
}

picture board_monitor::picture() const {
    return make_picture(wiring_, [&](const board::led& led) {
        return (lit_[led.grid] >> led.segment & 1) != 0 ? brightness_ : 0.0F;
    });
}

void board_monitor::add_trace(const trace_request& request) {
    traces_.push_back(request);
    trace_.add(request.target, request.signals, request.scope, log_, wiring_);
}

} // namespace tm16xx::detail
