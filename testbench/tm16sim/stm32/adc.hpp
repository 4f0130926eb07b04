#pragma once

#include "tm16sim/stm32/peripheral.hpp"

#include <cstddef>
#include <cstdint>
#include <vector>

namespace tm16sim::stm32 {

/// The base class of the ADCs of all STM32 series. It converts the channels of the ADC's "regular"
/// sequence, as the manuals call it, against a 3.3 V reference. Conversion times are measured in
/// cycles of the ADC's own clock.
class converter : public peripheral {
public:
    using peripheral::peripheral;

protected:
    static constexpr unsigned temperature_channel = 16;
    static constexpr unsigned reference_channel = 17;
    static constexpr unsigned battery_channel = 18;

    /// The conversion sequence that the registers currently describe.
    struct plan {
        std::vector<unsigned> channels;
        /// In discontinuous mode, the number of conversions that one start() runs. Otherwise 0.
        std::size_t group;
        unsigned resolution;
        bool is_left_aligned;
    };

    void start();
    void stop();
    /// Continues a sequence that was paused because is_held() returned true.
    void resume();
    /// Returns true if a sequence is in progress, even if it is paused.
    bool is_active() const { return converting_.is_set() || is_paused_; }

    /// Converts the voltage on a channel, and returns the right-aligned result.
    std::uint32_t measure(unsigned channel, unsigned resolution);
    /// Tells the user that an internal channel was converted while its enable bit was clear.
    /// `enable` is the name of that bit. Returns 0, the voltage that the model gives such a
    /// channel.
    double note_source_off(unsigned channel, const char* enable);

private:
    virtual plan read_plan() const = 0;
    virtual bool is_continuous() const = 0;
    /// Returns true if the next conversion must wait until the firmware has read the last result.
    virtual bool is_held() const { return false; }
    virtual cycles duration(unsigned channel) const = 0;
    /// Returns the voltage on an internal channel. These are the channels above 15, which have no
    /// pin.
    virtual double internal_channel_volts(unsigned channel) = 0;
    /// Stores the result of a conversion. `is_last` is true for the last conversion of the
    /// sequence.
    virtual void deliver(std::uint32_t result, bool is_last) = 0;

    void converted();

    plan plan_{};
    std::size_t next_ = 0;
    bool is_paused_ = false;
    alarm converting_{clock_, [this] { converted(); }};
};

} // namespace tm16sim::stm32
