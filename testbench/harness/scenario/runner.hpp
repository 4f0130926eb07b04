#pragma once

#include "harness/reports/observer.hpp"
#include "harness/reports/run_record.hpp"
#include "harness/scenario/judge.hpp"
#include "harness/scenario/scenario.hpp"

#include <systemc>

#include <functional>
#include <map>
#include <random>

namespace tm16sim {

/// A SystemC module that executes the steps of a scenario in a thread, starting at time zero. The
/// scenario must have passed check_scenario(). If an expectation fails, the failure is recorded and
/// the scenario continues.
class scenario_runner : public sc_core::sc_module {
public:
    /// A callback that presses or releases a key.
    using key_handler = std::function<void(const std::string& key, bool pressed)>;

    /// A callback that executes a step which drives the chip's pins, and returns when the step is
    /// complete. For a `read` step, it returns the key bytes.
    using pin_driver = std::function<std::vector<std::uint8_t>(const step_action&)>;

    pin_driver drive_pins;        ///< Only `tm16sim script` needs to set this callback.
    std::function<void()> on_end; ///< An optional callback that is called after the last step.

    /// `around` gives access to the MCU's pins and UART, and is null if the run has no MCU.
    /// `set_key` receives each key's name as the board spells it. `seed` seeds the random numbers
    /// for contact bounce.
    scenario_runner(const sc_core::sc_module_name& name, const scenario& script, observer& watched,
                    surroundings* around, key_handler set_key, std::uint32_t seed);

    bool finished() const { return next_ == script_.steps.size(); }
    /// Returns the line number of the current step. Do not call it once finished() is true.
    std::size_t line() const { return script_.steps.at(next_).line; }

    /// Returns one result for each `expect` line. An expectation inside a `repeat` reports its
    /// first failure. An expectation that the run has not reached counts as failed.
    std::vector<run_record::expectation> results();
    /// Returns the results of only those `expect` lines that have already been evaluated.
    std::vector<run_record::expectation> results_so_far() const;

private:
    struct open_repeat {
        std::size_t start = 0;
        std::size_t passes_left = 0;
    };

    /// The outcome of one expectation.
    struct verdict {
        bool passed = false;
        std::string actual;              ///< The value that was found instead of the expected one.
        std::vector<std::string> seen{}; ///< The texts that the display showed during the wait.
        bool more_seen = false;          ///< True if `seen` is truncated.
    };

    void run();

    /// Each overload executes one kind of step. This template handles the steps that drive the
    /// pins.
    template <typename DrivesPins>
    void execute(const DrivesPins& step) {
        drive_pins(step);
    }
    void execute(const steps::read& read);
    void execute(const steps::wait& pause);
    void execute(const steps::key& key);
    void execute(const steps::type& typed) { around_->type(typed.text); }
    void execute(const steps::set_pin& pin) { around_->set_pin(pin.name, pin.level); }
    void execute(const steps::set_voltage& pin) { around_->set_voltage(pin.name, pin.volts); }
    void execute(const steps::power_cycle& power);
    void execute(const steps::repeat& repeat);
    void execute(const steps::end& end);
    void execute(const steps::expect& expect);

    void move_key(const std::string& key, bool pressed, tm16xx::picoseconds bounce);
    void settle();
    bool await(const condition& what, bool value, tm16xx::picoseconds deadline);
    void record_text();
    verdict watch_blinking(const steps::expect& expect, tm16xx::picoseconds deadline);
    run_record::expectation result_of(std::size_t index, verdict outcome) const;

    const scenario& script_;
    observer& watched_;
    surroundings* around_;
    judge judge_;
    key_handler set_key_;
    std::mt19937 random_;

    std::size_t next_ = 0; ///< The index of the current step.
    std::vector<open_repeat> repeats_;
    /// The texts that have appeared during the current expectation, in order.
    std::vector<std::string> texts_seen_;
    bool more_texts_seen_ = false;
    std::map<std::size_t, run_record::expectation> results_; ///< The key is the step's index.
};

} // namespace tm16sim
