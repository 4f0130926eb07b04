#pragma once

#include <tm16xx/basics/findings.hpp>
#include <tm16xx/basics/frame.hpp>
#include <tm16xx/basics/pins.hpp>
#include <tm16xx/basics/power.hpp>
#include <tm16xx/board/board.hpp>
#include <tm16xx/board/picture.hpp>
#include <tm16xx/trace/traceable.hpp>

#include <functional>
#include <string_view>
#include <vector>

namespace tm16xx {

/// A chip on its board, as a test or a GUI sees it. Everything is as of sc_time_stamp(), and may be
/// called from a process or from sc_main between two sc_start() calls.
class device : public traceable {
    /// This port makes a process only if it is bound. It also tells the device that elaboration
    /// has ended, which a subclass could otherwise hide by overriding that callback.
    class reset_port : public optional_in<bool> {
    public:
        explicit reset_port(device& owner) : sc_port{"reset"}, owner_{owner} {}

    private:
        void end_of_elaboration() override;
        device& owner_;
    };

public:
    /// Active high, and optional. It holds the chip in its power-on state, and drops queued
    /// traffic.
    reset_port reset{*this};

    ~device() override;

    virtual const board& wiring() const = 0;

    /// A key is named as on the board, or by its place: "K1/KS3". Throws std::invalid_argument if
    /// the board has no such key.
    virtual void set_key(std::string_view key, bool pressed) = 0;
    void press(std::string_view key) { set_key(key, true); }
    void release(std::string_view key) { set_key(key, false); }

    virtual tm16xx::picture picture() = 0;
    virtual const sc_core::sc_event& picture_changed() = 0;

    /// One entry a broken rule, in the order in which they were first broken.
    virtual const std::vector<finding>& findings() = 0;
    virtual std::vector<timing_margin> margins() = 0;

    /// Calls `listener` each time that a rule is broken, also when that is a repetition. The
    /// listener must not use the device.
    void on_finding(std::function<void(const finding&)> listener);

    /// The worst so far of each figure, if the board states its supply and its LEDs' voltage.
    virtual std::optional<power_estimate> power() { return std::nullopt; }

    /// Checks the rules about how a run ends. sc_stop() does it too.
    virtual void finish() = 0;

    /// Whether a host that is ahead of simulated time has sent what none of the above shows yet.
    virtual bool has_queued_traffic() { return false; }

    /// Calls `listener` at the end of each frame that has a whole byte.
    virtual void on_frame(frame_listener listener) = 0;

    /// Returns the chip to its power-on state. Keys stay as they are held.
    virtual void power_cycle() = 0;

    /// Whether the `reset` port is bound and high.
    bool in_reset() const { return reset.size() > 0 && reset->read(); }

    /// Internal. Acts on an edge of `reset` that has not been acted on yet, and returns in_reset().
    /// A host may wake on that edge before this module does, so each call from a host begins here.
    bool follow_reset();
    /// Internal. For a harness, which prints the findings itself: they still go to sc_report, but
    /// without the action SC_DISPLAY.
    void hide_findings() { displays_findings_ = false; }
    /// Internal. For a harness, which has to get the results before they are gone. The argument
    /// tells whether the device can still be asked for them.
    void on_destruction(std::function<void(bool)> listener);

protected:
    using traceable::traceable;

    /// Passes a finding on to the listeners of on_finding() and, the first time, to sc_report.
    void announce(const finding& found);
    /// A subclass calls this first in its destructor. A harness whose finish() was never called
    /// then still gets the results of the run.
    void announce_destruction() { tell_of_destruction(true); }

    /// Called on both edges of `reset`: the first stops everything, and the scan starts from the
    /// second.
    virtual void on_reset() { power_cycle(); }

private:
    void tell_of_destruction(bool intact);

    bool reset_followed_ = false; ///< The level of `reset` that the device has acted on.
    bool elaborated_ = false;
    bool displays_findings_ = true;
    std::vector<finding> early_findings_; ///< Those that wait for the end of elaboration.
    std::vector<std::function<void(const finding&)>> finding_listeners_;
    std::vector<std::function<void(bool)>> destruction_listeners_;
};

} // namespace tm16xx
