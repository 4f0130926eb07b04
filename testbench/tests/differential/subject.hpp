#pragma once

#include "tests/differential/record.hpp"
#include "tests/differential/two_wire/variants.hpp"

#include <tm16xx/chip.hpp>
#include <tm16xx/chip_device.hpp>

#include <memory>
#include <set>

namespace differential {

/// One chip on one board, as the library is told of it.
struct fixture {
    tm16xx::chip_descriptor descriptor;
    tm16xx::config config;
    std::function<std::string(const key_change&)> key_name{};
    std::optional<reference::two_wire::variant> two_wire{}; ///< Empty for a three-wire chip.

    /// Returns the level that the manual gives a SEG, GRID or K pin while that pin is active.
    bool level_when_on(channel lines) const;

    /// Whether the pulses of the key scan show on the SEG and K pins.
    bool scans_keys_on_pins() const { return !two_wire || !two_wire->like_tm1650(); }
    bool has_slow_wires() const { return config.board.value().dio_capacitance.has_value(); }
};

/// When a host makes each step.
enum class pace {
    in_step, ///< At the time of the step.
    ahead,   ///< Earlier, with the difference annotated.
    waiting, ///< Likewise, but each call waits until it is done, as at the level `wires`.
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

/// One way of using the library. It plays sequences from a thread of its own and records what it
/// can see.
class subject : public sc_core::sc_module {
public:
    /// Starts to play. A subject that cannot make this kind of traffic sits the sequence out.
    void start(const sequence& run, ns origin);
    bool playing() const { return run_ != nullptr; }

    /// How the sequence that has just ended differs from the prediction.
    virtual std::vector<std::string> disagreements(const record& expected);

    /// Null for a bare chip.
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

    /// Records one line of a set whenever `signal` changes. `on` is its level while it conducts.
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

/// A subject around a chip_device, which adds frames, pictures and tracing.
class device_subject : public subject, private tm16xx::trace_sink {
public:
    std::vector<std::string> disagreements(const record& expected) override;
    tm16xx::device* device() override { return device_; }

protected:
    using subject::subject;

    /// A traced device also has its pins compared and its picture_changed() waited for. Otherwise
    /// nothing observes it, so that it takes its lazy paths.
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

/// Subjects that get the same edges with the same drive, and so must have the same findings.
using subject_group = std::vector<std::unique_ptr<subject>>;

subject_group bare_chips(const fixture& bench);
subject_group front_panels(const fixture& bench);
subject_group gpio_ports(const fixture& bench);
subject_group serial_devices(const fixture& bench);
subject_group peripherals(const fixture& bench);

} // namespace differential
