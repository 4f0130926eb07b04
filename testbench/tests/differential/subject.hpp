#pragma once

#include "tests/differential/record.hpp"
#include "tests/differential/two_wire/variants.hpp"

#include <tm16xx/chip.hpp>
#include <tm16xx/chip_device.hpp>

#include <memory>
#include <set>

namespace differential {

/// The descriptor and the settings that the library gets for one chip on one board.
struct fixture {
    tm16xx::chip_descriptor descriptor;
    tm16xx::config config;
    std::function<std::string(const key_change&)> key_name{};
    std::optional<reference::two_wire::variant> two_wire{}; ///< Empty for a three-wire chip.

    /// Returns the level that the manual gives a SEG, GRID or K pin while that pin is active.
    bool level_when_on(channel lines) const;

    /// Returns true if the pulses of the key scan appear on the SEG and K pins.
    bool scans_keys_on_pins() const { return !two_wire || !two_wire->like_tm1650(); }
    bool has_slow_wires() const { return config.board.value().dio_capacitance.has_value(); }
};

/// Selects when a host makes the call for each step.
enum class pace {
    in_step, ///< The host calls at the time of the step.
    ahead,   ///< The host calls earlier, and passes the difference as an annotated delay.
    waiting, ///< The host calls as for `ahead`, but each call blocks, as at the wire level.
};

inline pace pace_at(tm16xx::abstraction level, pace otherwise) {
    return level == tm16xx::abstraction::wires ? pace::waiting : otherwise;
}

inline tm16xx::config at_level(tm16xx::config config, tm16xx::abstraction level) {
    config.level = level;
    return config;
}

tm16xx::picoseconds kernel_time();
sc_core::sc_time to_sc_time(tm16xx::picoseconds time);

/// The base class of the test subjects. Each subject uses the library through one of its
/// interfaces. It plays sequences from its own thread, and records what that interface reveals.
class subject : public sc_core::sc_module {
public:
    /// Starts to play a sequence. A subject skips a sequence that its interface cannot produce.
    void start(const sequence& run, ns origin);
    bool playing() const { return run_ != nullptr; }

    /// Returns the differences between the sequence that has just ended and the oracle's results.
    virtual std::vector<std::string> disagreements(const record& expected);

    /// Returns the device under test, or null if the subject is a `chip` without a panel.
    virtual tm16xx::device* device() { return nullptr; }

protected:
    subject(const sc_core::sc_module_name& name, const fixture& bench, pace speed);

    virtual bool can_play(const sequence& /*run*/) const { return true; }
    virtual void drive(const host_pins& /*pins*/, ns /*at*/) {}
    virtual void sample_dio(ns /*at*/) {}
    virtual void access(const bus_access& /*wanted*/, ns /*at*/) {}
    virtual void set_key(const std::string& key, bool closed) = 0;
    virtual void cycle_power() = 0;
    virtual void inspect(bool compared) = 0;

    void compare(std::initializer_list<channel> channels) { compared_.insert(channels); }
    void note_state(const tm16xx::chip_state& state);

    /// Records `signal` as bit `line` of the channel `lines`. `on` is the level that is recorded
    /// as 1.
    template <typename T>
    void watch(const sc_core::sc_signal_in_if<T>& signal, channel lines, unsigned line = 0,
               bool on = true) {
        compared_.insert(lines);
        whenever(signal, [this, &signal, lines, line, on] {
            set_line(lines, line, signal.read() == T{on});
        });
    }
    void watch_dio(const sc_core::sc_signal_in_if<sc_dt::sc_logic>& wire);
    void set_line(channel lines, unsigned line, bool on);

    /// Calls `action` at the start and on each default event of `source`.
    static void whenever(const sc_core::sc_interface& source, const std::function<void()>& action);

    const fixture& bench() const { return bench_; }
    record& seen() { return seen_; }

private:
    void play(bool for_host);
    void make(const step& next);

    const fixture& bench_;
    pace pace_;
    const sequence* run_ = nullptr;
    ns origin_{};
    sc_core::sc_event started_;

    record seen_;
    std::set<channel> compared_;
    std::map<channel, std::uint64_t> levels_;
};

/// A subject that tests a chip_device, so that transactions, pictures and traces are compared too.
class device_subject : public subject, private tm16xx::trace_sink {
public:
    std::vector<std::string> disagreements(const record& expected) override;
    tm16xx::device* device() override { return device_; }

protected:
    using subject::subject;

    /// Sets the device under test. If `traced` is true, its pins are compared and picture_changed()
    /// is checked. Otherwise nothing observes the device, so it evaluates its state only on demand.
    void attach(tm16xx::chip_device& device, bool traced);

    void set_key(const std::string& key, bool closed) override { device_->set_key(key, closed); }
    void cycle_power() override { device_->power_cycle(); }
    void inspect(bool compared) override;

private:
    struct traced_line {
        channel lines;
        unsigned line;
    };

    signal_id add(const std::string& scope, const std::string& name, unsigned bits) override;
    signal_id add_text(const std::string& scope, const std::string& name, unsigned size) override;
    void set(signal_id id, std::uint64_t value) override;
    void set_floating(signal_id wire) override;
    void set_text(signal_id /*id*/, std::string_view /*text*/) override {}

    tm16xx::chip_device* device_ = nullptr;
    std::vector<std::optional<traced_line>> traced_;

    std::vector<tm16xx::picoseconds> picture_events_;
    std::vector<std::pair<tm16xx::picoseconds, tm16xx::picture>> pictures_;
};

/// A group of subjects that drive the wires identically, and so must report the same findings.
using subject_group = std::vector<std::unique_ptr<subject>>;

subject_group bare_chips(const fixture& bench);
subject_group front_panels(const fixture& bench);
subject_group gpio_ports(const fixture& bench);
subject_group serial_devices(const fixture& bench);
subject_group peripherals(const fixture& bench);

} // namespace differential
