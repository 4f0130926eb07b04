#pragma once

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

/// A bare chip of the TM1628 family, on its pins. Bind `stb`, `clk` and DIO (see serial_pins) and
/// any of the rest. The scan takes kernel events only if an output is bound or traced.
///
///     tm16xx::chip chip{"chip", tm16xx::chips::tm1628};
///     chip.stb(stb);
///     chip.clk(clk);
///     chip.dio(dio);
///     chip.grid[0](grid1);
class chip : public traceable, public serial_pins {
    std::unique_ptr<detail::chip_blocks> blocks_;

public:
    /// seg[0] is SEG1/KS1, high when on, and grid[0] is GRID1, low when on. A shared pin is in
    /// both, and is off under the name that the mode does not use. On a common-anode chip, such as
    /// the TM1637, both levels are the reverse.
    std::deque<output_pin>& seg;
    std::deque<output_pin>& grid;

    /// k[0] is K1, pulled down inside the chip, or pulled up on a common-anode chip.
    std::deque<input_pin>& k;

    /// A key matrix to ask, which needs no wires and no running scan. A key counts as pressed if
    /// either this matrix or a K pin says so.
    optional_port<key_matrix_if>& keys;

    chip(const sc_core::sc_module_name& name, const chip_descriptor& descriptor,
         const config& settings = {});
    ~chip() override;

    chip_state save() const;
    void restore(const chip_state& state);
    void power_cycle();

    /// Internal.
    detail::chip_blocks& blocks() const { return *blocks_; }

private:
    void add_trace(const trace_target& target, trace_signals signals) override;
    void before_end_of_elaboration() override;
};

} // namespace tm16xx
