#include "tm16sim/i2c/clock_chip.hpp"

#include <utility>

namespace tm16sim::i2c {

namespace {

enum clock_register : std::size_t { second, minute, hour, weekday, day, month, year };
constexpr std::size_t ds1307_control = 0x07;
constexpr std::size_t ds3231_control = 0x0E;
constexpr std::size_t ds3231_status = 0x0F;
constexpr std::size_t ds3231_celsius = 0x11;

constexpr unsigned clock_halt = 0x80; // This bit is in the DS1307's seconds register.
constexpr unsigned twelve_hours = 0x40;
constexpr unsigned afternoon = 0x20;
constexpr std::time_t seconds_a_day = 86'400;

int from_bcd(unsigned code) {
    return static_cast<int>((code >> 4U) * 10 + (code & 0xFU));
}

std::uint8_t to_bcd(int value, unsigned flags = 0) {
    return static_cast<std::uint8_t>(static_cast<unsigned>(value / 10 * 16 + value % 10) | flags);
}

} // namespace

clock_chip::clock_chip(type chosen, const std::tm& time, std::function<double()> seconds,
                       std::function<void(const std::string&)> note)
    : is_ds3231_{chosen == type::ds3231}, seconds_{std::move(seconds)}, note_{std::move(note)} {
    set_time_registers(time);
    registers_[weekday] = to_bcd(time.tm_wday + 1);
    if (is_ds3231_) {
        registers_[ds3231_control] = 0x1C;
        // The oscillator-stop flag (bit 7) is clear, because the oscillator has never stopped.
        registers_[ds3231_status] = 0x08;
        registers_[ds3231_celsius] = 25;
    } else {
        registers_[ds1307_control] = 0x03;
    }
}

// A start condition latches the time, so that the registers do not change during a read.
bool clock_chip::start(unsigned called, bool /*master_reads*/) {
    catch_up();
    pointer_is_next_ = true;
    return called == address;
}

bool clock_chip::write(std::uint8_t byte) {
    if (std::exchange(pointer_is_next_, false)) {
        pointer_ = byte % registers_.size();
        return true;
    }
    if (pointer_ == second) {
        second_began_ = seconds_();
    }
    if (is_ds3231_) {
        store_in_ds3231(byte);
    } else {
        registers_[pointer_] = byte;
    }
    if (is_ds3231_ ? pointer_ == ds3231_control && (byte & 0x07U) != 0x04
                   : pointer_ == ds1307_control && (byte & 0x10U) != 0) {
        note_("The firmware enables the clock chip's square wave or an alarm. Neither is modelled. "
              "If the firmware waits for the clock chip's output, drive the MCU's pin with `set` "
              "in a scenario.");
    }
    step_pointer();
    return true;
}

void clock_chip::store_in_ds3231(std::uint8_t byte) {
    if (pointer_ == ds3231_control) {
        // Clear CONV, because a temperature conversion takes no time here.
        registers_[pointer_] = byte & 0xDFU;
    } else if (pointer_ == ds3231_status) {
        registers_[pointer_] = byte & 0x08U; // A write cannot set the flags.
    } else if (pointer_ < ds3231_celsius) {
        registers_[pointer_] = byte;
    }
}

std::uint8_t clock_chip::read(bool /*acknowledged*/) {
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
    set_time_registers(time);
    // The weekday is an independent counter. The firmware chooses which day is number 1.
    if (const std::time_t days = after / seconds_a_day - before / seconds_a_day; days > 0) {
        registers_[weekday] = static_cast<std::uint8_t>((registers_[weekday] + 6 + days) % 7 + 1);
    }
}

void clock_chip::set_time_registers(const std::tm& time) {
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

} // namespace tm16sim::i2c
