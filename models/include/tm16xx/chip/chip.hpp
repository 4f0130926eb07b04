#pragma once

/// @file
/// Declares `chip`, the pin-accurate model of an LED driver chip without LEDs or keys.

#include <tm16xx/basics/pins.hpp>
#include <tm16xx/board/config.hpp>
#include <tm16xx/logic/chip_state.hpp>
#include <tm16xx/parts/key_matrix.hpp>
#include <tm16xx/trace/traceable.hpp>

#include <deque>
#include <memory>

namespace tm16xx {
namespace detail {
struct chip_blocks;
}

/// The pin-accurate model of a TM1628 or a related chip, without LEDs, keys or a protocol checker.
///
/// Use this class to build your own circuit around the chip. If you want a complete display with
/// keys, use front_panel.
///
/// Bind `stb`, `clk` and the data line as serial_pins describes. All other pins are optional. The
/// chip multiplexes the display by lighting one digit after the other, which is called the scan.
/// The scan creates kernel events only if a segment or grid output is bound or traced.
///
///     tm16xx::chip chip{"chip", tm16xx::chips::tm1628};
///     chip.stb(stb);
///     chip.clk(clk);
///     chip.dio(dio);
///     chip.grid[0](grid1);
class chip : public traceable, public serial_pins {
    std::unique_ptr<detail::chip_blocks> blocks_;

public:
    /// The segment outputs. On most chips, they are also the key-scan (KS) outputs. `seg[0]` is
    /// SEG1.
    ///
    /// A segment output is high when it is on. On a common-anode chip, such as the TM1637, it is
    /// low when it is on.
    std::deque<output_pin>& seg;
    /// The grid (digit) outputs. `grid[0]` is GRID1.
    ///
    /// A grid output is low when it is on. On a common-anode chip, it is high when it is on.
    ///
    /// Some physical pins, such as SEG14/GRID5, are a segment in one display mode and a grid in
    /// another. Such a pin has one port in `seg` and one in `grid`. The port that the current mode
    /// does not use stays off.
    std::deque<output_pin>& grid;

    /// The key inputs. `k[0]` is K1. The chip has internal pull-downs on these pins, or pull-ups if
    /// it is a common-anode chip.
    std::deque<input_pin>& k;

    /// An optional port that you can bind to a key_matrix, instead of wiring up `seg` and `k`.
    ///
    /// The chip then queries the matrix through function calls, which is faster because the scan
    /// needs no kernel events. A key counts as pressed if the matrix or a K pin reports it.
    optional_port<key_matrix_if>& keys;

    /// Creates the chip variant that `descriptor` defines, such as chips::tm1628.
    chip(const sc_core::sc_module_name& name, const chip_descriptor& descriptor,
         const config& settings = {});
    ~chip() override;

    /// Returns a snapshot of the chip at sc_time_stamp().
    chip_state save() const;
    /// Loads a snapshot from save() or state_after() into the chip. Throws std::invalid_argument if
    /// this chip variant cannot be in that state.
    void restore(const chip_state& state);
    /// Returns the chip to its power-on state.
    void power_cycle();

    /// Internal. Returns the submodules and the signals between them.
    detail::chip_blocks& blocks() const { return *blocks_; }

private:
    void add_trace(const trace_target& target, trace_signals signals) override;
    void before_end_of_elaboration() override;
};

} // namespace tm16xx
