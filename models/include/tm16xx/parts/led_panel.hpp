#pragma once

#include <tm16xx/basics/pins.hpp>
#include <tm16xx/board/picture.hpp>

#include <deque>
#include <memory>

namespace tm16xx {

/// The LEDs of a board, on the pins of any chip, as an eye sees them: averaged over whole refresh
/// cycles, so that a steady scan gives a steady and exact brightness. An LED conducts while its
/// segment line is high and its grid line is low. Still pins cost no kernel event.
///
///     tm16xx::led_panel leds{"leds", tm16xx::board::generic(tm16xx::chips::tm1628)};
///     leds.connect(chip.seg, chip.grid);
class led_panel : public sc_core::sc_module {
public:
    /// Throws std::invalid_argument if an LED is on a line or a chip that cannot exist.
    led_panel(const sc_core::sc_module_name& name, board wiring);
    ~led_panel() override;

    /// Wires the outputs of one chip of the board's chain to the LEDs, with signals of its own.
    /// The LEDs are turned round if the outputs are those of a common-anode chip.
    void connect(std::deque<output_pin>& segments, std::deque<output_pin>& grids,
                 unsigned chip = 0);

    /// For signals that you own. Line 0 is SEG1 or D0, and GRID1 or C0. An unbound line is off.
    input_pin& seg(unsigned line, unsigned chip = 0);
    input_pin& grid(unsigned line, unsigned chip = 0);

    tm16xx::picture picture() const;

    /// Comes within 5 ms of a change that an eye would notice. The jitter of a scan is none.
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
