#include "tm16sim/avr/clock_chip.hpp"

#include "harness/io/error.hpp"
#include "harness/io/words.hpp"

#include <utility>

namespace tm16sim::avr {

namespace {

enum clock_register : std::size_t { second, minute, hour, weekday, day, month, year };

constexpr unsigned clock_address = 0x68;
constexpr unsigned clock_halt = 0x80; // In the DS1307's seconds.
constexpr unsigned twelve_hours = 0x40;
constexpr unsigned afternoon = 0x20;
constexpr std::time_t seconds_a_day = 86'400;

int from_bcd(unsigned code) {
    return static_cast<int>((code >> 4U) * 10 + (code & 0xFU));
}

std::uint8_t to_bcd(int value, unsigned flags = 0) {
    return static_cast<std::uint8_t>(static_cast<unsigned>(value / 10 * 16 + value % 10) | flags);
}

std::tm parse_clock_time(const std::string& text) {
    for (const char* form : {"%Y-%m-%dT%H:%M:%S", "%Y-%m-%d %H:%M:%S", "%Y-%m-%dT%H:%M",
                             "%Y-%m-%d %H:%M", "%Y-%m-%d"}) {
        std::tm time{};
        const char* end = strptime(text.c_str(), form, &time);
        const int given_day = time.tm_mday;
        if (end != nullptr && *end == '\0' && timegm(&time) >= 0 && time.tm_mday == given_day &&
            time.tm_year >= 100 && time.tm_year < 200) {
            return time;
        }
    }
    throw user_error{"--i2c: " + in_quotes(text) +
                     " is not a time from 2000 to 2099, such as 2026-01-30T14:06:00"};
}

} // namespace

clock_chip::clock_chip(std::string_view setting, std::function<double()> seconds)
    : seconds_{std::move(seconds)} {
    const std::size_t equals = setting.find('=');
    const std::string name = lower_case(trim(setting.substr(0, equals)));
    if (name != "ds1307" && name != "ds3231") {
        throw user_error{
            "--i2c: " + unknown_word("device", name, std::vector<std::string>{"ds1307", "ds3231"})};
    }
    const std::tm start = parse_clock_time(equals == std::string_view::npos
                                               ? "2000-01-01"
                                               : std::string{trim(setting.substr(equals + 1))});
    show(start);
    registers_[weekday] = to_bcd(start.tm_wday + 1);
    is_ds3231_ = name == "ds3231";
    if (is_ds3231_) {
        registers_[0x0E] = 0x1C; // Control
        registers_[0x0F] = 0x08; // Status: the oscillator has never stopped.
        registers_[0x11] = 25;   // °C
    } else {
        registers_[0x07] = 0x03; // Control
    }
}

// A start condition latches the time, so that it holds still through a read.
bool clock_chip::select(unsigned address) {
    catch_up();
    pointer_is_next_ = true;
    return address == clock_address;
}

void clock_chip::write(std::uint8_t byte) {
    if (std::exchange(pointer_is_next_, false)) {
        pointer_ = byte % registers_.size();
        return;
    }
    if (pointer_ == second) {
        second_began_ = seconds_();
    }
    if (!is_ds3231_ || pointer_ < 0x11) {
        // A temperature conversion is over at once.
        registers_[pointer_] = is_ds3231_ && pointer_ == 0x0E ? byte & 0xDFU : byte;
    }
    step_pointer();
}

std::uint8_t clock_chip::read() {
    const std::uint8_t byte = registers_[pointer_];
    step_pointer();
    return byte;
}

void clock_chip::step_pointer() {
    pointer_ = (pointer_ + 1) % (is_ds3231_ ? 0x13 : registers_.size());
}

void clock_chip::catch_up() {
    const auto elapsed = static_cast<std::time_t>(seconds_() - second_began_);
    second_began_ += static_cast<double>(elapsed);
    if (elapsed == 0 || (!is_ds3231_ && (registers_[second] & clock_halt) != 0)) {
        return;
    }
    const unsigned hours = registers_[hour];
    std::tm time{};
    time.tm_sec = from_bcd(registers_[second] & 0x7FU);
    time.tm_min = from_bcd(registers_[minute] & 0x7FU);
    time.tm_hour = (hours & twelve_hours) == 0
                       ? from_bcd(hours & 0x3FU)
                       : from_bcd(hours & 0x1FU) % 12 + ((hours & afternoon) != 0 ? 12 : 0);
    time.tm_mday = from_bcd(registers_[day] & 0x3FU);
    time.tm_mon = from_bcd(registers_[month] & 0x1FU) - 1;
    time.tm_year = from_bcd(registers_[year]) + 100;
    const std::time_t before = timegm(&time);
    const std::time_t after = before + elapsed;
    gmtime_r(&after, &time);
    show(time);
    // The weekday is a counter of its own, whose meaning the firmware chooses.
    if (const std::time_t days = after / seconds_a_day - before / seconds_a_day; days > 0) {
        registers_[weekday] = static_cast<std::uint8_t>((registers_[weekday] + 6 + days) % 7 + 1);
    }
}

void clock_chip::show(const std::tm& time) {
    registers_[second] = to_bcd(time.tm_sec);
    registers_[minute] = to_bcd(time.tm_min);
    registers_[hour] = (registers_[hour] & twelve_hours) == 0
                           ? to_bcd(time.tm_hour)
                           : to_bcd((time.tm_hour + 11) % 12 + 1,
                                    twelve_hours | (time.tm_hour >= 12 ? afternoon : 0));
    registers_[day] = to_bcd(time.tm_mday);
    registers_[month] = to_bcd(time.tm_mon + 1);
    registers_[year] = to_bcd(time.tm_year % 100);
}

} // namespace tm16sim::avr
