#include "chip/signals.hpp"

#include "logic/wording.hpp"

#include <ostream>

namespace tm16xx {

std::ostream& operator<<(std::ostream& out, const ram_contents& ram) {
    for (std::size_t address = 0; address < ram.bytes.size(); ++address) {
        out << (address == 0 ? "" : " ") << detail::hex(ram.bytes[address]);
    }
    return out;
}

std::ostream& operator<<(std::ostream& out, const display_control& control) {
    return out << control.grids << " grids, " << (control.display_on ? "on, " : "off, ")
               << control.duty_sixteenths << "/16";
}

namespace detail {

std::ostream& operator<<(std::ostream& out, const serial_byte& byte) {
    return out << std::array{"command ", "data ", "reply ", "ignored "}[byte.role]
               << hex(byte.value);
}

std::ostream& operator<<(std::ostream& out, const ram_write& write) {
    return out << hex(write.value) << " to address " << write.address;
}

std::ostream& operator<<(std::ostream& out, const scan_timing& timing) {
    return out << "scan periods of " << format_time(timing.scan_period()) << " from "
               << format_time(timing.time_of(0));
}

std::ostream& operator<<(std::ostream& out, const output_levels& levels) {
    return out << "segments " << levels.segments << ", grids " << levels.grids;
}

std::ostream& operator<<(std::ostream& out, const state_load& load) {
    return out << "load " << load.number;
}

} // namespace detail
} // namespace tm16xx
