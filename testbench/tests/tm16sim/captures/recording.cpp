#include "tests/tm16sim/captures/recording.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <sstream>

namespace test {
namespace {

constexpr char strobe_high = 1;
constexpr char clock_high = 2;
constexpr char data_high = 4;

void clock_in(samples& traffic, unsigned bit) {
    const char data = bit != 0 ? data_high : '\0';
    traffic.append(2, data).append(2, static_cast<char>(data | clock_high));
}

int bit_of(char sample, std::size_t index) {
    return sample >> index & 1;
}

} // namespace

samples tm1628_traffic(const std::vector<std::vector<unsigned>>& frames) {
    const samples idle(5, strobe_high | clock_high | data_high);
    samples traffic = idle;
    for (const auto& frame : frames) {
        traffic.append(2, clock_high | data_high);
        for (const unsigned byte : frame) {
            for (unsigned bit = 0; bit < 8; ++bit) {
                clock_in(traffic, byte >> bit & 1U);
            }
        }
        traffic += idle;
    }
    return traffic;
}

samples tc8168_traffic(const std::vector<unsigned>& words) {
    samples traffic(2, '\0');
    for (const unsigned word : words) {
        for (unsigned bit = 18; bit-- > 0;) {
            clock_in(traffic, word >> bit & 1U);
        }
        traffic.append(2, '\0').append(2, strobe_high).append(500, '\0');
    }
    return traffic;
}

const samples& shows_1234() {
    static const samples traffic =
        tm1628_traffic({{0x00}, {0x40}, {0xC0, 0x06, 0, 0x5B, 0, 0x4F, 0, 0x66, 0}, {0x8F}});
    return traffic;
}

std::string as_vcd(const samples& traffic, const std::vector<std::string>& names) {
    std::string text = "$timescale 1 us $end\n$scope module top $end\n";
    for (std::size_t i = 0; i < names.size(); ++i) {
        text += fmt::format("$var wire 1 {} {} $end\n", i, names[i]);
    }
    text += "$upscope $end\n$enddefinitions $end\n";
    for (std::size_t time = 0; time < traffic.size(); ++time) {
        if (time == 0 || traffic[time] != traffic[time - 1]) {
            text += fmt::format("#{}\n", time);
            for (std::size_t i = 0; i < names.size(); ++i) {
                text += fmt::format("{}{}\n", bit_of(traffic[time], i), i);
            }
        }
    }
    return text + fmt::format("#{}\n", traffic.size());
}

std::string as_csv(const samples& traffic, const std::vector<std::string>& names) {
    std::string text = fmt::format("Time [s],{}\n", fmt::join(names, ","));
    for (std::size_t time = 0; time <= traffic.size(); ++time) {
        if (time == 0 || time == traffic.size() || traffic[time] != traffic[time - 1]) {
            text += fmt::format("0.{:06}000", time);
            for (std::size_t i = 0; i < names.size(); ++i) {
                text += fmt::format(",{}", bit_of(traffic[std::min(time, traffic.size() - 1)], i));
            }
            text += '\n';
        }
    }
    return text;
}

std::string sigrok_metadata(const std::vector<std::string>& names) {
    std::string text = "[global]\nsigrok version=0.5.2\n\n[device 1]\ncapturefile=logic-1\n"
                       "samplerate=1 MHz\nunitsize=1\n";
    for (std::size_t i = 0; i < names.size(); ++i) {
        text += fmt::format("probe{}={}\n", i + 1, names[i]);
    }
    return text;
}

tm16sim::wire_reader read_wires(const std::string& text, const pin_map& pins,
                                const tm16sim::protocol& family) {
    auto in = std::make_unique<std::istringstream>(text);
    return {tm16sim::open_text_capture(std::move(in), "file", text.size()), "file", family, pins};
}

std::string changes(tm16sim::wire_reader wires) {
    std::string text;
    while (const auto next = wires.next()) {
        text += fmt::format("{}:", static_cast<double>(next->time.count()) / 1000);
        for (const tm16sim::level value : next->levels) {
            text += "01zx"[static_cast<int>(value)];
        }
        text += ' ';
    }
    return text + fmt::format("{}", static_cast<double>(wires.end_time().count()) / 1000);
}

} // namespace test
