// Implements the virtio GPIO controller that a QEMU guest sees, and connects its lines to the
// panel's pins.

#include "tm16sim/qemu/gpio_lines.hpp"

#include "harness/io/error.hpp"
#include "harness/io/quantity.hpp"
#include "harness/io/words.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <iostream>
#include <utility>

namespace tm16sim {
namespace {

/// The number of GPIO lines, unless --pins names a higher line. The number is kept small, because
/// Linux queries the direction of every line at boot.
constexpr unsigned usual_line_count = 128;
constexpr unsigned highest_line = UINT16_MAX - 1;

enum gpio_request : unsigned { get_direction = 2, set_direction = 3, get_value = 4, set_value = 5 };
enum gpio_status : std::uint8_t { status_ok = 0, status_error = 1 };

/// Returns the signal names that --pins accepts for a chip, and an example of the option's value.
std::pair<std::vector<std::string>, const char*> signals_of(const chip_type& chip) {
    if (has_two_wires(chip)) {
        return {{"clk", "dio", "scl", "sda", "din"}, "clk=76,dio=75"};
    }
    if (chip.commands() != nullptr) {
        return {{"stb", "clk", "dio", "din", "miso", "dout"}, "stb=4,clk=76,dio=75"};
    }
    return {{"en", "clk", "data", "k1", "k2", "k3", "k4"}, "en=4,clk=76,data=75"};
}

} // namespace

gpio_wiring::gpio_wiring(const std::map<std::string, std::string>& pins, const chip_type& chip) {
    const auto [known, example] = signals_of(chip);
    std::optional<unsigned> clock_line;
    std::optional<unsigned> data_line;
    for (const auto& [role, numbers] : pins) {
        if (std::count(known.begin(), known.end(), role) == 0) {
            throw user_error{"--pins", unknown_word("signal", role, known)};
        }
        for (const std::string_view text :
             role == "stb" ? split(numbers, '+') : std::vector<std::string_view>{numbers}) {
            const auto number = parse_integer<unsigned>(trim(text));
            if (!number || *number > highest_line) {
                throw user_error{"--pins",
                                 fmt::format("{} is not the number of a GPIO line, from 0 to {}",
                                             in_quotes(text), highest_line)};
            }
            if (!roles.emplace(*number, role).second) {
                throw user_error{"--pins", fmt::format("GPIO line {} is used twice", *number)};
            }
            if (role == "stb" || role == "en") {
                strobes.push_back(*number);
            } else if (role.front() == 'k') {
                key_lines[*number] = static_cast<unsigned>(role.back() - '1');
            } else {
                std::optional<unsigned>& place = role == "clk" || role == "scl"     ? clock_line
                                                 : role == "miso" || role == "dout" ? listener
                                                                                    : data_line;
                if (std::exchange(place, number)) {
                    throw user_error{
                        "--pins", role + " is another name for a signal that already has a line"};
                }
            }
        }
    }
    if ((strobes.empty() && !has_two_wires(chip)) || !clock_line || !data_line) {
        throw user_error{"--pins", fmt::format("name the guest's GPIO line for each "
                                               "signal, as in --pins {}",
                                               example)};
    }
    clock = *clock_line;
    data = *data_line;
}

tm16xx::drive gpio_lines::line::drive() const {
    if (mode != output) {
        return tm16xx::drive::released;
    }
    return value ? tm16xx::drive::high : tm16xx::drive::low;
}

gpio_lines::gpio_lines(gpio_wiring wiring, remote_panel& panel)
    : wiring_{std::move(wiring)}, panel_{panel},
      lines_(std::max(usual_line_count, wiring_.roles.rbegin()->first + 1)) {}

// The configuration space holds the number of lines, two bytes of padding, and the size of the
// block of line names. That size is zero, because the lines have no names.
virtio_device::bytes gpio_lines::configuration() const {
    bytes space(8);
    store_little_endian(space.data(), static_cast<std::uint16_t>(lines_.size()));
    return space;
}

virtio_device::bytes gpio_lines::respond(const bytes& request, std::size_t room) {
    if (request.size() != 8 || room < 2) {
        throw guest_fault{fmt::format("a request has {} bytes and a response buffer of {} bytes, "
                                      "but it needs 8 and at least 2",
                                      request.size(), room)};
    }
    try {
        return {status_ok, carry_out(load_little_endian<std::uint16_t>(&request[0]),
                                     load_little_endian<std::uint16_t>(&request[2]),
                                     load_little_endian<std::uint32_t>(&request[4]))};
    } catch (const guest_fault& fault) {
        note_fault(fault.what());
        return {status_error, 0};
    }
}

std::uint8_t gpio_lines::carry_out(unsigned type, unsigned number, std::uint32_t value) {
    if (number >= lines_.size()) {
        throw guest_fault{fmt::format("a request is for line {}, but the last line is {}", number,
                                      lines_.size() - 1)};
    }
    line& chosen = lines_[number];
    if (type == get_direction) {
        return chosen.mode;
    }
    if (type == get_value) {
        return level_of(number) ? 1 : 0;
    }
    const tm16xx::drive before = chosen.drive();
    if (type == set_direction && value <= input) {
        chosen.mode = static_cast<direction>(value);
        chosen.value = chosen.value && chosen.mode != unused;
    } else if (type == set_value && value <= 1) {
        chosen.value = value == 1;
    } else {
        throw guest_fault{fmt::format(
            "a request has the type {} and the value {}, which this device does not support", type,
            value)};
    }
    if (chosen.drive() != before) {
        ++chosen.changes;
        drive_panel();
    }
    return 0;
}

bool gpio_lines::level_of(unsigned number) {
    const line& chosen = lines_[number];
    if (chosen.mode == output) {
        // If DIN and DOUT are on separate lines, the DIN line only reads back its own output.
        return number == wiring_.data && !wiring_.listener ? panel_.read_data() : chosen.value;
    }
    if (number == wiring_.data || number == wiring_.listener) {
        return panel_.read_data();
    }
    if (const auto key = wiring_.key_lines.find(number); key != wiring_.key_lines.end()) {
        return (panel_.read_key_lines() >> key->second & 1U) != 0;
    }
    // A wired STB or CLK line that is released reads as high, which is how the chip sees it too.
    return wiring_.roles.count(number) != 0;
}

void gpio_lines::drive_panel() {
    pin_drives pins;
    for (std::size_t n = 0; n < wiring_.strobes.size(); ++n) {
        pins.strobes.at(n) = lines_[wiring_.strobes[n]].drive();
    }
    pins.clock = lines_[wiring_.clock].drive();
    pins.data = lines_[wiring_.data].drive();
    if (!(pins == driven_)) {
        driven_ = pins;
        panel_.set_pins(pins);
    }
}

// A real panel stays powered while the processor restarts, so only the GPIO lines are reset.
void gpio_lines::reset() {
    for (line& each : lines_) {
        each.mode = unused;
        each.value = false;
    }
    drive_panel();
}

// The first fault is printed immediately, because a guest often hangs after a refused request.
void gpio_lines::note_fault(const std::string& cause) {
    if (faults_++ == 0) {
        first_fault_ = cause;
        std::cerr << "The guest's virtio driver is at fault: " + cause + ".\n";
    }
}

std::string gpio_lines::usage() const {
    std::vector<std::string> wired;
    std::vector<std::string> used;
    for (unsigned number = 0; number < lines_.size(); ++number) {
        if (const auto role = wiring_.roles.find(number); role != wiring_.roles.end()) {
            wired.push_back(fmt::format("{}={}", role->second, number));
        }
        if (lines_[number].changes > 0) {
            used.push_back(fmt::format("line {} {} times", number, lines_[number].changes));
        }
    }
    return fmt::format("The chip received nothing with this wiring: {}. {}", list_words(wired),
                       used.empty() ? "It drove no GPIO line at all: check that its virtio GPIO "
                                      "driver and its display driver were loaded."
                                    : "It changed " + list_words(used) +
                                          ". Name the right lines with --pins.");
}

std::vector<std::string> gpio_lines::notes() const {
    if (faults_ == 0) {
        return {};
    }
    return {fmt::format(
        "the device refused {} of the guest's requests. The first was refused because {}", faults_,
        first_fault_)};
}

} // namespace tm16sim
