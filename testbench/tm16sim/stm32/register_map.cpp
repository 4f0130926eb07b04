#include "tm16sim/stm32/register_map.hpp"

#include <fmt/format.h>

#include <utility>

namespace tm16sim::stm32 {

register_spec::register_spec(std::uint32_t at, std::string called, std::uint32_t modelled_bits)
    : offset{at}, name{std::move(called)}, modelled{modelled_bits} {}

register_spec& register_spec::lacks(std::uint32_t mask, const char* called, const char* purpose) {
    gaps.push_back({mask, called, purpose});
    modelled &= ~mask;
    return *this;
}

register_spec& register_spec::locks(const lock& rule) {
    write_locks.push_back(rule);
    return *this;
}

register_spec& register_spec::resets_to(std::uint32_t value) {
    reset_value = value;
    return *this;
}

register_spec& register_spec::spans(std::uint32_t bytes) {
    size = bytes;
    return *this;
}

register_spec& register_spec::read_only() {
    is_read_only = true;
    return *this;
}

register_spec& register_spec::in_backup_domain() {
    is_backed_up = true;
    return *this;
}

std::string describe_bits(std::uint32_t mask) {
    std::vector<std::string> runs;
    for (std::uint32_t left = mask; left != 0;) {
        const auto high = static_cast<unsigned>(31 - __builtin_clz(left));
        unsigned low = high;
        while (low > 0 && (left & bit(low - 1)) != 0) {
            --low;
        }
        runs.push_back(low == high ? std::to_string(high) : fmt::format("{}:{}", high, low));
        left &= ~bits(high, low);
    }
    return fmt::format("{} {}", (mask & (mask - 1)) == 0 ? "bit" : "bits", fmt::join(runs, ", "));
}

} // namespace tm16sim::stm32
