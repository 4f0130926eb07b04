#pragma once

/// @file
/// Declares `led_panel`, the model of the LEDs that are connected to a chip's output pins.

#include <tm16xx/basics/pins.hpp>
#include <tm16xx/board/picture.hpp>

#include <deque>
#include <memory>

namespace tm16xx {

/// The LEDs of a board. The module watches a chip's segment and grid pins, and calculates what a
/// person would see.
///
/// An LED conducts while its segment line is high and its grid line is low. The module averages
/// each LED over whole refresh cycles, so regular multiplexing gives a constant and exact
/// brightness. The module creates no kernel events while the pins are idle.
///
///     tm16xx::led_panel leds{"leds", tm16xx::board::generic(tm16xx::chips::tm1628)};
///     leds.connect(chip.seg, chip.grid);
class led_panel : public sc_core::sc_module {
public:
    /// Creates the LEDs that `wiring` describes. Throws std::invalid_argument if the line number or
    /// the chip number of an LED is out of range.
    led_panel(const sc_core::sc_module_name& name, board wiring);
    ~led_panel() override;

    /// Connects a chip's outputs to the LEDs, and creates the signals for those connections.
    ///
    /// For a chain of TC8168s, call this once for each chip, and pass the chip's index as `chip`.
    /// If the outputs belong to a common-anode chip, the polarity of the LEDs is reversed to match.
    void connect(std::deque<output_pin>& segments, std::deque<output_pin>& grids,
                 unsigned chip = 0);

    /// Returns a segment input, which you can bind to your own signal instead of calling connect().
    /// Line 0 is SEG1, or D0 on a TC8168. A line that is left unbound is off.
    input_pin& seg(unsigned line, unsigned chip = 0);
    /// Returns a grid input, which you can bind to your own signal instead of calling connect().
    /// Line 0 is GRID1, or C0 on a TC8168. A line that is left unbound is off.
    input_pin& grid(unsigned line, unsigned chip = 0);

    /// Returns the brightness of every LED at sc_time_stamp(), and the text that the LEDs spell.
    tm16xx::picture picture() const;

    /// Returns an event that is notified within 5 ms of any visible change of the picture. The
    /// normal flicker of multiplexing does not count as a change.
    const sc_core::sc_event& picture_changed() const { return changed_; }

private:
    struct chip_lines;

    void sense();
    void look();

    board wiring_;
    std::vector<std::unique_ptr<chip_lines>> chips_;
    std::deque<sc_core::sc_signal<bool>> wires_;
    tm16xx::picture announced_;
    sc_core::sc_event look_due_;
    sc_core::sc_event changed_;
};

} // namespace tm16xx
