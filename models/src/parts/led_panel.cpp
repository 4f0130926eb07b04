// This file measures how long each LED conducts, and notifies an event when the picture changes.

#include "board/board_leds.hpp"
#include "parts/light_meter.hpp"

#include <tm16xx/basics/kernel.hpp>
#include <tm16xx/parts/led_panel.hpp>

#include <algorithm>
#include <cmath>
#include <stdexcept>

namespace tm16xx {
namespace {

/// While the pins are changing, the picture is recomputed at this interval.
constexpr picoseconds look_interval = std::chrono::milliseconds{5};

bool equally_bright(float a, float b) {
    constexpr float noticeable = 0.02F;
    return std::abs(a - b) <= noticeable * std::max(a, b);
}

bool look_alike(const picture& a, const picture& b) {
    const std::vector<picture::light> before = lights_of(a);
    const std::vector<picture::light> after = lights_of(b);
    return std::equal(before.begin(), before.end(), after.begin(), after.end(),
                      [](const picture::light& x, const picture::light& y) {
                          return x.lit == y.lit && equally_bright(x.brightness, y.brightness);
                      });
}

/// Returns a mask of the lines that are at `level`. An undriven line is never in the mask.
unsigned lines_at(const std::deque<input_pin>& lines, bool level) {
    unsigned found = 0;
    unsigned bit = 1;
    for (const input_pin& line : lines) {
        found |= line.read(!level) == level ? bit : 0U;
        bit <<= 1U;
    }
    return found;
}

} // namespace

struct led_panel::chip_lines {
    std::deque<input_pin> segments;
    std::deque<input_pin> grids;
    detail::light_meter meter;
    bool common_anode = false;
};

led_panel::led_panel(const sc_core::sc_module_name& name, board wiring)
    : sc_module{name}, wiring_{std::move(wiring)} {
    if (!detail::leds_fit(wiring_, chip_descriptor::max_segments, chip_descriptor::max_grid_pins)) {
        throw std::invalid_argument{"the board has an LED on a line or a chip that does not exist"};
    }

    TM16XX_HAS_PROCESS(led_panel);
    SC_METHOD(sense);
    for (unsigned chip = 0; chip < wiring_.chain; ++chip) {
        chip_lines& lines = *chips_.emplace_back(std::make_unique<chip_lines>());
        const std::string prefix = "u" + std::to_string(chip + 1);
        for (unsigned n = 0; n < chip_descriptor::max_segments; ++n) {
            sensitive << lines.segments.emplace_back(prefix + "_seg" + std::to_string(n));
        }
        for (unsigned n = 0; n < chip_descriptor::max_grid_pins; ++n) {
            sensitive << lines.grids.emplace_back(prefix + "_grid" + std::to_string(n));
        }
    }

    SC_METHOD(look);
    sensitive << look_due_;
    dont_initialize();

    announced_ = picture();
}

led_panel::~led_panel() = default;

void led_panel::connect(std::deque<output_pin>& segments, std::deque<output_pin>& grids,
                        unsigned chip) {
    const auto wire = [this](output_pin& from, input_pin& to) {
        auto& signal =
            wires_.emplace_back(sc_core::sc_gen_unique_name("led_wire"), !from.level_when_on());
        from.bind(signal);
        to.bind(signal);
    };
    for (unsigned line = 0; line < segments.size(); ++line) {
        wire(segments[line], seg(line, chip));
    }
    for (unsigned line = 0; line < grids.size(); ++line) {
        wire(grids[line], grid(line, chip));
    }
    chips_.at(chip)->common_anode = !grids.empty() && grids.front().level_when_on();
}

input_pin& led_panel::seg(unsigned line, unsigned chip) {
    return chips_.at(chip)->segments.at(line);
}

input_pin& led_panel::grid(unsigned line, unsigned chip) {
    return chips_.at(chip)->grids.at(line);
}

picture led_panel::picture() const {
    std::vector<detail::light_meter::reading> readings;
    readings.reserve(chips_.size());
    for (const auto& chip : chips_) {
        readings.push_back(chip->meter.read(now()));
    }
    return detail::make_picture(
        wiring_, [&](const board::led& led) { return readings[led.chip][led.grid][led.segment]; });
}

void led_panel::sense() {
    const picoseconds now = tm16xx::now();
    for (const auto& chip : chips_) {
        if (chip->meter.drive(
                now, static_cast<std::uint16_t>(lines_at(chip->segments, !chip->common_anode)),
                static_cast<std::uint16_t>(lines_at(chip->grids, chip->common_anode)))) {
            notify_at(look_due_, now + look_interval);
        }
    }
}

void led_panel::look() {
    tm16xx::picture seen = picture();
    if (!look_alike(seen, announced_)) {
        announced_ = std::move(seen);
        changed_.notify(sc_core::SC_ZERO_TIME);
    }
    const picoseconds now = tm16xx::now();
    const auto settled = [now](const auto& chip) { return chip->meter.settled(now); };
    if (!std::all_of(chips_.begin(), chips_.end(), settled)) {
        notify_at(look_due_, now + look_interval);
    }
}

} // namespace tm16xx
