// Collects what a device shows and does during a run, and copies the results into a run_record.

#include "harness/reports/observer.hpp"

#include "harness/boards/module_row.hpp"
#include "harness/io/encoding.hpp"

#include <tm16xx/kernel.hpp>
#include <tm16xx/protocol.hpp>

#include <fmt/format.h>

namespace tm16sim {

using tm16xx::now;

observer::observer(const sc_core::sc_module_name& name, tm16xx::device& device, bool lingering)
    : sc_module{name}, device_{device}, lingering_{lingering} {
    TM16XX_HAS_PROCESS(observer);
    SC_METHOD(look);
    sensitive << device.picture_changed();
}

void observer::look() {
    tm16xx::picture shown = device_.picture();
    point_was_lit_ = point_was_lit_ || shown.text.find('.') != std::string::npos;
    eye_.show(now(), std::move(shown));
    announce();
}

void observer::announce() {
    if (awaited_) {
        changed_.notify(sc_core::SC_ZERO_TIME);
    }
}

void observer::add_frame(const tm16xx::frame& frame) {
    ++frame_count_;
    keys_.add_frame(frame);
    const tm16xx::chip_descriptor* chip = type_.commands();
    if (const auto on = chip != nullptr ? turns_display_on(frame.written, *chip) : std::nullopt) {
        if (*on) {
            turned_off_.reset();
        } else if (!turned_off_) {
            turned_off_ = frame;
        }
    }
    if (!frame.read.empty()) {
        key_bytes_ = frame.read;
    }
    announce();
}

void observer::add_uart(char byte) {
    if (uart_.size() == max_uart_bytes) {
        uart_.erase(0, max_uart_bytes / 2);
        uart_dropped_ += max_uart_bytes / 2;
    }
    uart_ += byte;
    announce();
}

tm16xx::picture observer::picture() {
    eye_.show(now(), device_.picture());
    if (!lingering_) {
        return device_.picture();
    }
    return traffic_ended_ ? eye_.seen_last(now()) : eye_.seen(now());
}

std::optional<tm16xx::chip_state> observer::state() const {
    return chip_type::state_of(device_).state;
}

std::string_view observer::uart_from(std::uint64_t first) const {
    return std::string_view{uart_}.substr(std::max(first, uart_dropped_) - uart_dropped_);
}

tm16xx::picoseconds observer::next_fade() const {
    return eye_.next_fade(now());
}

void observer::record(run_record& run) {
    run.board = device_.wiring();
    run.end = now();
    static_cast<device_state&>(run) = chip_type::state_of(device_);
    run.picture = picture();
    if (const auto* row = dynamic_cast<const module_row*>(&device_)) {
        for (const auto& module : row->modules()) {
            run.modules.push_back({chip_type::state_of(*module), module->picture().text});
        }
    }
    run.texts = eye_.texts(now());
    run.findings = device_.findings();
    run.margins = device_.margins();
    run.power = device_.power();
    run.turned_off = turned_off_;
    run.point_was_lit = point_was_lit_;
    run.presses = keys_.presses();
    if (ask_places) {
        run.places = ask_places();
    }
    if (ask_host) {
        run.host = ask_host();
    }
    run.frame_count = frame_count_;
    run.uart = with_gbk_decoded(uart_);
    if (run.uart != uart_) {
        run.notes.emplace_back(
            "some UART output was decoded as GBK (Chinese) text, which is a guess");
    }
    if (run.texts.size() == eye::max_texts) {
        run.notes.push_back(fmt::format(
            "the reports list only the first {} texts that the display showed", eye::max_texts));
    }
    if (uart_dropped_ > 0) {
        run.notes.push_back(
            fmt::format("the reports leave out the first {} bytes of UART output", uart_dropped_));
    }
}

} // namespace tm16sim
