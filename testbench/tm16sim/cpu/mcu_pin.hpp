#pragma once

#include <string>
#include <tuple>

namespace tm16sim {

/// A port pin of an MCU. For example, the pin PB5 is {'B', 5}.
struct mcu_pin {
    char port = 'B';
    unsigned bit = 0;

    std::string name() const { return std::string{'P', port} + std::to_string(bit); }

    bool operator==(const mcu_pin& other) const { return port == other.port && bit == other.bit; }
    bool operator<(const mcu_pin& other) const {
        return std::tie(port, bit) < std::tie(other.port, other.bit);
    }
};

} // namespace tm16sim
