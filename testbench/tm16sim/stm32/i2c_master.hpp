#pragma once

#include "tm16sim/stm32/peripheral.hpp"

#include <functional>

namespace tm16sim::stm32 {

/// What the two kinds of I2C controller share. Each is the only master on its bus and moves no pin.
/// It works in steps, such as a start or a byte, which take the time that their bits would take.
class i2c_master : public peripheral {
public:
    using peripheral::peripheral;

protected:
    /// Begins a step of this many periods of SCL. When it is over, `at_end` and update() are
    /// called.
    void begin_step(cycles periods, std::function<void()> at_end);
    bool is_in_step() const { return step_ends_.is_set(); }
    void cancel_step() { step_ends_.cancel(); }

private:
    void check_setup();
    void end_step();

    /// Whether the registers that set the rate of SCL have values that the manual allows.
    virtual bool has_legal_timing() const = 0;
    /// Returns one period of SCL, in ticks of the controller's clock.
    virtual cycles bit_time() const = 0;
    /// Begins the next step if it can, and sets the interrupt and DMA requests.
    virtual void update() = 0;

    std::function<void()> at_end_;
    bool has_checked_setup_ = false;
    const debug::code_path* starter_ = nullptr; ///< The access that led to this step.
    alarm step_ends_{clock_, [this] { end_step(); }};
};

} // namespace tm16sim::stm32
