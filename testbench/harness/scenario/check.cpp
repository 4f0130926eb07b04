#include "harness/scenario/check.hpp"

#include "harness/io/error.hpp"
#include "harness/io/quantity.hpp"
#include "harness/io/words.hpp"

#include <fmt/format.h>
#include <tm16xx/picture.hpp>

#include <algorithm>

namespace tm16sim {
namespace {

template <typename Part>
std::vector<std::string> names_of(const std::vector<Part>& parts) {
    std::vector<std::string> names;
    names.reserve(parts.size());
    for (const Part& part : parts) {
        names.push_back(part.name);
    }
    return names;
}

/// A visitor for steps and conditions. It throws a user_error if one of them cannot be used with
/// the given host, chip or board.
class fit_checker {
public:
    fit_checker(driver source, const chip_type& chip, const tm16xx::board& board)
        : source_{source}, chip_{chip.name()}, descriptor_{chip.commands()}, board_{board} {}

    void operator()(const steps::send&) const { needs_pins_of_command_chip(); }
    void operator()(const steps::read&) const {
        needs_pins_of_command_chip();
        if (descriptor_->link.two_wire && descriptor_->keys.bonded_k() == 0) {
            refuse("has no keys, and cannot be read");
        }
    }
    void operator()(const steps::clock&) const { needs_pins(); }
    void operator()(const steps::shift&) const { needs_pins_of_shift_register(); }
    void operator()(const steps::latch&) const { needs_pins_of_shift_register(); }
    void operator()(const steps::enable&) const { needs_pins_of_shift_register(); }

    void operator()(const steps::key& key) const {
        if (board_.find_key(key.name) == nullptr) {
            throw user_error{unknown_word("key", key.name, names_of(board_.keys))};
        }
    }

    void operator()(const steps::expect& expect) const {
        if (expect.how == steps::expect::manner::blinking && source_ == driver::scenario) {
            throw user_error{"nothing blinks under `tm16sim script`, because nothing drives the "
                             "chip while this step waits; use it with firmware or a capture"};
        }
        std::visit(*this, expect.what);
    }

    void operator()(const conditions::keys&) const { needs_command_chip("has no key bytes"); }
    void operator()(const conditions::display&) const {
        needs_command_chip("has no command that turns the display on or off");
    }

    void operator()(const conditions::duty& duty) const {
        needs_command_chip(
            "has no brightness setting; write the percentage of the time for which the "
            "LEDs are on, such as 12.5%");
        const unsigned sixteenths = duty.sixteenths;
        if (descriptor_->commands == tm16xx::command_set::tm1628 &&
            (sixteenths == 6 || sixteenths == 8 || sixteenths == 16)) {
            refuse("has no such brightness; write 1/16, 2/16, 4/16, or 10/16 to 14/16");
        }
    }

    void operator()(const conditions::brightness&) const {
        needs_shift_register("sets its brightness in sixteenths; write a fraction such as 10/16");
    }

    void operator()(const conditions::ram& ram) const {
        needs_command_chip("has no RAM");
        if (ram.address + ram.bytes.size() > descriptor_->ram_bytes()) {
            refuse(fmt::format("has no RAM past address 0x{:02X}", descriptor_->ram_bytes() - 1));
        }
    }

    void operator()(const conditions::led& led) const {
        const std::vector<std::string> names = names_of(board_.indicators);
        if (std::none_of(names.begin(), names.end(), [&](const std::string& name) {
                return lower_case(name) == lower_case(led.name);
            })) {
            throw user_error{unknown_word("LED", led.name, names)};
        }
    }

    void operator()(const conditions::dots& dots) const {
        const std::vector<std::string> dark = tm16xx::dot_rows(tm16xx::dark_picture(board_));
        if (dark.empty()) {
            throw user_error{fmt::format("the board {} has no dot matrix", board_.name)};
        }
        if (dots.rows.size() != dark.size() ||
            std::any_of(dots.rows.begin(), dots.rows.end(),
                        [&](const std::string& row) { return row.size() != dark[0].size(); })) {
            throw user_error{fmt::format("the picture needs {} rows of {} dots, as the board has",
                                         dark.size(), dark[0].size())};
        }
    }

    void operator()(const conditions::uart&) const {
        if (source_ != driver::firmware) {
            throw user_error{"only firmware has a UART; this step is for `tm16sim run`"};
        }
    }

    /// All other steps and conditions are valid with every host, chip and board.
    template <typename FitsAnywhere>
    void operator()(const FitsAnywhere&) const {}

private:
    [[noreturn]] void refuse(std::string_view cause) const {
        throw user_error{fmt::format("the {} {}", chip_, cause)};
    }

    void needs_command_chip(std::string_view cause) const {
        if (descriptor_ == nullptr) {
            refuse(cause);
        }
    }

    void needs_shift_register(std::string_view cause) const {
        if (descriptor_ != nullptr) {
            refuse(cause);
        }
    }

    void needs_pins() const {
        if (source_ != driver::scenario) {
            throw user_error{
                fmt::format("the {} drives the pins here; this step is for `tm16sim script`",
                            source_ == driver::firmware ? "firmware"
                            : source_ == driver::client ? "client"
                            : source_ == driver::guest  ? "guest"
                                                        : "capture")};
        }
    }

    void needs_pins_of_command_chip() const {
        needs_pins();
        needs_command_chip(R"(takes no commands; use "shift" and "latch")");
    }

    void needs_pins_of_shift_register() const {
        needs_pins();
        needs_shift_register(R"(is not a shift register; use "send", or add --chip tc8168)");
    }

    driver source_;
    std::string chip_;
    const tm16xx::chip_descriptor* descriptor_; ///< It is null if the chip is a shift register.
    const tm16xx::board& board_;
};

/// Adds up the steps of a scenario and their longest possible duration, and throws if either sum
/// exceeds its limit. The sums are floating-point numbers, because the product of nested repeat
/// counts could overflow an integer.
class limit_checker {
public:
    void add(const step_action& action) {
        constexpr double max_steps = 1e8;
        steps_ += passes_.back();
        time_ += passes_.back() * longest_wait(action);
        if (steps_ > max_steps) {
            throw user_error{"the repeats take the scenario past the limit of 100 million steps"};
        }
        if (time_ > max_simulated_time) {
            throw user_error{
                "this step takes the scenario past the limit of 30 days of simulated time"};
        }
        if (const auto* repeat = std::get_if<steps::repeat>(&action)) {
            passes_.push_back(passes_.back() * static_cast<double>(repeat->count));
        } else if (std::holds_alternative<steps::end>(action)) {
            passes_.pop_back();
        }
    }

private:
    static tm16xx::picoseconds longest_wait(const step_action& action) {
        if (const auto* wait = std::get_if<steps::wait>(&action)) {
            return wait->time;
        }
        if (const auto* key = std::get_if<steps::key>(&action)) {
            return key->hold.value_or(tm16xx::picoseconds{}) + key->bounce;
        }
        const auto* expect = std::get_if<steps::expect>(&action);
        return expect != nullptr ? expect->window : tm16xx::picoseconds{};
    }

    /// One entry for the top level, and one for each `repeat` that is still open. An entry is the
    /// total number of times that a step at that depth runs.
    std::vector<double> passes_{1};
    double steps_ = 0;
    std::chrono::duration<double, std::pico> time_{};
};

} // namespace

void check_scenario(const scenario& script, driver source, const chip_type& chip,
                    const tm16xx::board& board) {
    const fit_checker fits{source, chip, board};
    limit_checker limits;
    for (const scenario_step& step : script.steps) {
        try {
            std::visit(fits, step.action);
            limits.add(step.action);
        } catch (const user_error& error) {
            throw user_error{script.file, step.line, error.what()};
        }
    }
}

void reserve_surroundings(const scenario& script, surroundings* around) {
    const auto mcu = [around]() -> surroundings& {
        if (around == nullptr) {
            throw user_error{
                "this step is for `tm16sim run` with the firmware of an AVR or an STM32"};
        }
        return *around;
    };
    for (const scenario_step& step : script.steps) {
        try {
            const auto* expect = std::get_if<steps::expect>(&step.action);
            if (const auto* driven = std::get_if<steps::set_pin>(&step.action)) {
                mcu().reserve(driven->name, surroundings::use::drive);
            } else if (const auto* analog = std::get_if<steps::set_voltage>(&step.action)) {
                mcu().reserve(analog->name, surroundings::use::analog);
            } else if (std::holds_alternative<steps::type>(step.action)) {
                mcu().reserve_uart();
            } else if (expect != nullptr && std::holds_alternative<conditions::pin>(expect->what)) {
                mcu().reserve(std::get<conditions::pin>(expect->what).name,
                              surroundings::use::watch);
            }
        } catch (const user_error& error) {
            throw user_error{script.file, step.line, error.what()};
        }
    }
}

void refuse_register_steps(const scenario& script) {
    for (const scenario_step& step : script.steps) {
        const auto* expect = std::get_if<steps::expect>(&step.action);
        if (expect != nullptr && (std::holds_alternative<conditions::ram>(expect->what) ||
                                  std::holds_alternative<conditions::display>(expect->what) ||
                                  std::holds_alternative<conditions::duty>(expect->what))) {
            throw user_error{
                script.file, step.line,
                "this device does not expose its registers, so a scenario cannot check its RAM, "
                "its brightness setting or whether its display is on"};
        }
    }
}

} // namespace tm16sim
