#pragma once

#include "tm16sim/cpu/word_registers.hpp"

#include <tm16xx/kernel.hpp>

namespace tm16sim::rv32 {

/// A microsecond counter with one alarm. examples/firmware/soc/soc.h describes its registers.
class timer : public word_registers {
public:
    sc_core::sc_out<bool> irq{"irq"};

    timer(const sc_core::sc_module_name& name, std::uint32_t cpu_clock_hz);

private:
    TM16XX_HAS_PROCESS(timer);

    std::optional<std::uint32_t> read(const access& part) override;
    bool write(const access& part, std::uint32_t value) override;
    void drive_irq();

    std::uint32_t cpu_clock_hz_;
    tm16xx::picoseconds alarm_ = tm16xx::never;
    sc_core::sc_event due_;
};

} // namespace tm16sim::rv32
