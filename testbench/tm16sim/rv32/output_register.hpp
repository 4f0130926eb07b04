#pragma once

#include "tm16sim/cpu/word_registers.hpp"

#include <functional>

namespace tm16sim::rv32 {

/// A write-only register that passes each value to a callback, at the simulated time of the write.
class output_register : public word_registers {
public:
    output_register(const sc_core::sc_module_name& name, std::function<void(std::uint32_t)> written)
        : word_registers{name, 4}, written_{std::move(written)} {}

private:
    std::optional<std::uint32_t> read(const access&) override { return {}; }

    bool write(const access& part, std::uint32_t value) override {
        if (part.delay != sc_core::SC_ZERO_TIME) {
            wait(part.delay);
            part.delay = sc_core::SC_ZERO_TIME;
        }
        written_(value);
        return true;
    }

    std::function<void(std::uint32_t)> written_;
};

} // namespace tm16sim::rv32
