#include "tm16sim/debug/target_access.hpp"

#include "harness/io/words.hpp"
#include "tm16sim/debug/packets.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <utility>

namespace tm16sim::debug {
namespace {

/// Parses exactly `Count` hexadecimal numbers that are separated by commas.
template <std::size_t Count>
std::optional<std::array<std::uint32_t, Count>> hex_numbers(std::string_view text) {
    const std::vector<std::string_view> parts = split(text, ',');
    std::array<std::uint32_t, Count> numbers{};
    for (std::size_t n = 0; n < Count; ++n) {
        const auto number = parts.size() == Count ? hex_number(parts[n]) : std::nullopt;
        if (!number) {
            return std::nullopt;
        }
        numbers[n] = *number;
    }
    return numbers;
}

// Returns GDB's XML target description. Without the <osabi> element, gdb-multiarch would treat the
// firmware as a Linux program.
std::string description_of(const register_layout& layout) {
    std::string xml = fmt::format(R"(<?xml version="1.0"?><target version="1.0">)"
                                  "<architecture>{}</architecture><osabi>none</osabi>",
                                  layout.architecture);
    std::string_view feature;
    for (const register_info& each : layout.registers) {
        if (each.feature != feature) {
            xml += fmt::format(R"({}<feature name="{}">)", feature.empty() ? "" : "</feature>",
                               each.feature);
            feature = each.feature;
        }
        xml += fmt::format(R"(<reg name="{}" bitsize="{}" type="{}"/>)", each.name, 8 * each.bytes,
                           each.type);
    }
    return xml + "</feature></target>";
}

} // namespace

std::string target_access::read_description(std::string_view arguments) const {
    constexpr std::string_view annex = "target.xml:";
    const auto numbers = starts_with(arguments, annex)
                             ? hex_numbers<2>(arguments.substr(annex.size()))
                             : std::nullopt;
    if (!numbers || cpu_.layout().architecture.empty()) {
        return malformed_packet;
    }
    const std::string xml = description_of(cpu_.layout());
    const std::size_t start = std::min<std::size_t>((*numbers)[0], xml.size());
    const std::string part = xml.substr(start, (*numbers)[1]);
    return (start + part.size() < xml.size() ? "m" : "l") + part;
}

std::string target_access::value_of(const register_info& which) {
    const std::uint64_t value = cpu_.read_register(which);
    std::string text;
    for (unsigned n = 0; n < which.bytes; ++n) {
        text += fmt::format("{:02x}", value >> 8 * n & 0xFFU);
    }
    return text;
}

void target_access::set_value(const register_info& which, const std::uint8_t* bytes) {
    std::uint64_t value = 0;
    for (unsigned n = 0; n < which.bytes; ++n) {
        value |= std::uint64_t{bytes[n]} << 8 * n;
    }
    if (value != cpu_.read_register(which)) {
        cpu_.write_register(which, value);
    }
}

std::string target_access::read_registers() {
    std::string text;
    for (const register_info& each : cpu_.layout().registers) {
        text += value_of(each);
    }
    return text;
}

std::string target_access::write_registers(std::string_view arguments) {
    const auto bytes = from_hex(arguments);
    const auto before = from_hex(read_registers());
    if (!bytes || !before || bytes->size() != before->size()) {
        return malformed_packet;
    }
    // Only changed values are written. Some registers are aliases of others, and writing an alias's
    // old value would undo a change to the other register.
    std::size_t at = 0;
    for (const register_info& each : cpu_.layout().registers) {
        if (!std::equal(&(*bytes)[at], &(*bytes)[at] + each.bytes, &(*before)[at])) {
            set_value(each, &(*bytes)[at]);
        }
        at += each.bytes;
    }
    return "OK";
}

std::string target_access::read_register(std::string_view arguments) {
    const auto& registers = cpu_.layout().registers;
    const auto number = hex_number(arguments);
    return number && *number < registers.size() ? value_of(registers[*number]) : malformed_packet;
}

std::string target_access::write_register(std::string_view arguments) {
    const auto& registers = cpu_.layout().registers;
    const std::size_t equals = arguments.find('=');
    const auto number = hex_number(arguments.substr(0, equals));
    const auto bytes = from_hex(arguments.substr(equals + 1));
    if (equals == std::string_view::npos || !number || *number >= registers.size() || !bytes ||
        bytes->size() != registers[*number].bytes) {
        return malformed_packet;
    }
    set_value(registers[*number], bytes->data());
    return "OK";
}

std::string target_access::read_memory(std::string_view arguments) {
    const auto numbers = hex_numbers<2>(arguments);
    if (!numbers) {
        return malformed_packet;
    }
    std::vector<std::uint8_t> bytes(std::min<std::size_t>((*numbers)[1], max_packet_size / 2));
    bytes.resize(cpu_.read_memory((*numbers)[0], bytes));
    return bytes.empty() ? request_failed : fmt::format("{:02x}", fmt::join(bytes, ""));
}

std::string target_access::write_memory(std::string_view arguments, bool is_binary) {
    constexpr std::size_t largest_program = 16 << 20;
    const std::size_t colon = arguments.find(':');
    const auto numbers = hex_numbers<2>(arguments.substr(0, colon));
    auto bytes = (is_binary ? from_escaped : from_hex)(arguments.substr(colon + 1));
    if (colon == std::string_view::npos || !numbers || !bytes || bytes->size() != (*numbers)[1]) {
        return malformed_packet;
    }
    if (cpu_.write_memory((*numbers)[0], *bytes) != bytes->size()) {
        return request_failed;
    }
    if (!bytes->empty() && bytes_written_ < largest_program) {
        bytes_written_ += bytes->size();
        written_.push_back({(*numbers)[0], std::move(*bytes)});
    }
    return "OK";
}

std::string target_access::change_stop_point(std::string_view arguments, bool inserts) {
    constexpr std::size_t most_points = 4096;
    const auto numbers = hex_numbers<3>(arguments);
    if (!numbers) {
        return malformed_packet;
    }
    const auto [kind, address, size] = *numbers;
    if (kind > watchpoint::on_any) {
        return "";
    }
    if (inserts && points_.breakpoints.size() + points_.watchpoints.size() >= most_points) {
        return request_failed;
    }
    if (kind >= watchpoint::on_write) {
        const watchpoint changed{static_cast<watchpoint::kind_type>(kind), address, size};
        auto& all = points_.watchpoints;
        all.erase(std::remove(all.begin(), all.end(), changed), all.end());
        if (inserts) {
            all.push_back(changed);
        }
    } else if (inserts) {
        points_.breakpoints.insert(address & ~1U);
    } else {
        points_.breakpoints.erase(address & ~1U);
    }
    return "OK";
}

std::optional<firmware_image> target_access::take_loaded_program() {
    // If GDB has written fewer bytes than this, it has patched the program and not loaded a new
    // one.
    constexpr std::size_t smallest_program = 64;
    const std::uint32_t pc = cpu_.program_counter();
    if (bytes_written_ < smallest_program ||
        std::none_of(written_.begin(), written_.end(),
                     [pc](const auto& each) { return pc >= each.address && pc < each.end(); })) {
        return std::nullopt;
    }
    firmware_image program;
    program.segments = std::move(written_);
    program.entry = pc;
    forget_writes();
    return program;
}

void target_access::forget_writes() {
    written_.clear();
    bytes_written_ = 0;
}

} // namespace tm16sim::debug
