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

/// Takes the steps of a scenario that check_scenario() has passed, from time zero. A failed
/// expectation is recorded, and the scenario goes on.
class scenario_runner : public sc_core::sc_module {
public:
    using key_handler = std::function<void(const std::string& key, bool pressed)>;

    /// Takes a step that drives the pins, and waits until it is through. For a `read`, it returns
    /// the key bytes.
    using pin_driver = std::function<std::vector<std::uint8_t>(const step_action&)>;

    pin_driver drive_pins;        ///< Only a script has such steps.
    std::function<void()> on_end; ///< Called after the last step, if it is set.

    /// `set_key` gets the board's own name for a key. `seed` is for contact bounce.
    scenario_runner(const sc_core::sc_module_name& name, const scenario& script, observer& watched,
                    surroundings* around, key_handler set_key, std::uint32_t seed);

    bool finished() const { return next_ == script_.steps.size(); }
    std::size_t line() const { return script_.steps.at(next_).line; }

    /// One entry an `expect` line. A repeated one keeps its first failure, and one that has not
    /// been reached fails.
    std::vector<run_record::expectation> results();
    /// Returns the entries of the `expect` lines that have been judged.
    std::vector<run_record::expectation> results_so_far() const;

private:
    struct open_repeat {
        std::size_t start = 0;
        std::size_t passes_left = 0;
    };

    struct verdict {
        bool passed = false;
        std::string actual;
        std::vector<std::string> seen{};
        bool more_seen = false;
    };

    void run();

    template <typename DrivesPins>
    void take(const DrivesPins& step) {
        drive_pins(step);
    }
    void take(const steps::read& read);
    void take(const steps::wait& pause);
    void take(const steps::key& key);
    void take(const steps::type& typed) { around_->type(typed.text); }
    void take(const steps::set_pin& pin) { around_->set_pin(pin.name, pin.level); }
    void take(const steps::set_voltage& pin) { around_->set_voltage(pin.name, pin.volts); }
    void take(const steps::power_cycle& power);
    void take(const steps::repeat& repeat);
    void take(const steps::end& end);
    void take(const steps::expect& expect);

    void move_key(const std::string& key, bool pressed, tm16xx::picoseconds bounce);
    void settle();
    bool await(const condition& what, bool value, tm16xx::picoseconds deadline);
    void note_text();
    verdict watch_blinking(const steps::expect& expect, tm16xx::picoseconds deadline);
    run_record::expectation result_of(std::size_t index, verdict outcome) const;

    const scenario& script_;
    observer& watched_;
    surroundings* around_;
    judge judge_;
    key_handler set_key_;
    std::mt19937 random_;

    std::size_t next_ = 0;
    std::vector<open_repeat> repeats_;
    std::vector<std::string> texts_seen_; // During the present expectation, in their order.
    bool more_texts_seen_ = false;
    std::map<std::size_t, run_record::expectation> results_; // By the index of the step.
};

} // namespace tm16sim
