#pragma once

#include "tm16sim/stm32/peripheral.hpp"

#include <functional>

namespace tm16sim::stm32 {

/// The base class of the two kinds of I2C controller. A controller is the only master on the bus.
/// It passes whole bytes to the devices, and does not drive the SCL and SDA pins. It works in
/// steps, such as a start condition or a byte. Each step takes as long as it would on a real bus.
class i2c_master : public peripheral {
public:
    using peripheral::peripheral;

protected:
    /// Begins a step that lasts for `periods` periods of SCL. When the step ends, this class calls
    /// `at_end` and then update().
    void begin_step(cycles periods, std::function<void()> at_end);
    bool is_in_step() const { return step_ends_.is_set(); }
    void cancel_step() { step_ends_.cancel(); }

private:
    void check_setup();
    void end_step();

    /// Returns true if the registers that set the SCL frequency have values that the manual allows.
    virtual bool has_legal_timing() const = 0;
    /// Returns one period of SCL, in ticks of the controller's clock.
    virtual cycles bit_time() const = 0;
    /// Begins the next step if possible, and updates the interrupt and DMA requests.
    virtual void update() = 0;

    std::function<void()> at_end_;
    bool has_checked_setup_ = false;
    /// The call stack of the register access that caused this step.
    const debug::code_path* starter_ = nullptr;
    alarm step_ends_{clock_, [this] { end_step(); }};
};

} // namespace tm16sim::stm32
