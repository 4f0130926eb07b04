#pragma once

#include "tm16sim/stm32/peripheral.hpp"

#include <cstddef>
#include <cstdint>
#include <vector>

namespace tm16sim::stm32 {

/// What the ADCs of all series share: a sequence of regular conversions, against 3.3 V. Their time
/// is counted in cycles of the ADC's own clock.
class converter : public peripheral {
public:
    using peripheral::peripheral;

protected:
    static constexpr unsigned temperature_channel = 16;
    static constexpr unsigned reference_channel = 17;
    static constexpr unsigned battery_channel = 18;

    /// What the registers ask for.
    struct plan {
        std::vector<unsigned> channels;
        std::size_t group; ///< The conversions for each start in discontinuous mode, and else 0.
        unsigned resolution;
        bool is_left_aligned;
    };

    void start();
    void stop();
    /// Continues a sequence that is_held() has paused.
    void resume();
    /// Whether a sequence is under way, even if it is paused.
    bool is_active() const { return converting_.is_set() || is_paused_; }

    /// Returns the code for the voltage on a channel, aligned to the right.
    std::uint32_t measure(unsigned channel, unsigned resolution);
    /// Notes that a channel is converted while the bit with this name keeps its source off.
    double switched_off(unsigned channel, const char* enable);

private:
    virtual plan read_plan() const = 0;
    virtual bool is_continuous() const = 0;
    /// Whether the next conversion has to wait for the firmware.
    virtual bool is_held() const { return false; }
    virtual cycles duration(unsigned channel) const = 0;
    /// Returns the voltage on a channel above 15, which has no pin.
    virtual double inner_volts(unsigned channel) = 0;
    /// Takes the result of a conversion. `is_last` tells that it ends the sequence.
    virtual void deliver(std::uint32_t result, bool is_last) = 0;

    void converted();

    plan plan_{};
    std::size_t next_ = 0;
    bool is_paused_ = false;
    alarm converting_{clock_, [this] { converted(); }};
};

} // namespace tm16sim::stm32
