#pragma once

/// @file
/// Declares `device`, the interface through which a test or a GUI observes a simulated panel.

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

/// The common interface of all simulated panels. A panel is a chip together with the LEDs and keys
/// that are wired to it.
///
/// A test or a GUI uses this interface to press keys, to read the display, and to learn which of
/// the datasheet's rules the host has violated. The host is whatever sends the chip its commands,
/// usually firmware on a simulated CPU.
///
/// The functions act on the state at sc_time_stamp(), unless a subclass says otherwise. You can
/// call the functions from a SystemC process, or from sc_main() between two calls of sc_start().
class device : public traceable {
    /// The type of the `reset` port. The port spawns a process to follow the signal only if it is
    /// bound. It also tells the device when elaboration has ended. The device does not use its own
    /// end_of_elaboration() for that, because a subclass could override the callback.
    class reset_port : public optional_in<bool> {
    public:
        explicit reset_port(device& owner) : sc_port{"reset"}, owner_{owner} {}

    private:
        void end_of_elaboration() override;
        device& owner_;
    };

public:
    /// An optional, active-high reset input, which you bind like an sc_in<bool>. Raising it
    /// discards any queued traffic, and the chip stays in its power-on state while it is high.
    reset_port reset{*this};

    ~device() override;

    /// Returns the board, which describes how the LEDs and keys are wired to the chip.
    virtual const board& wiring() const = 0;

    /// Presses or releases a key. `key` is either the key's name on the board, such as "S1", or its
    /// position in the key matrix, such as "K1/KS3". Throws std::invalid_argument if the board has
    /// no such key.
    virtual void set_key(std::string_view key, bool pressed) = 0;
    /// Presses a key and holds it down. See set_key() for how keys are named.
    void press(std::string_view key) { set_key(key, true); }
    /// Releases a key. See set_key() for how keys are named.
    void release(std::string_view key) { set_key(key, false); }

    /// Returns what the display shows: the brightness of every LED, and the text that they spell.
    virtual tm16xx::picture picture() = 0;
    /// Returns an event that is notified when the result of picture() changes.
    virtual const sc_core::sc_event& picture_changed() = 0;

    /// Returns the findings so far. A finding is the report about one rule that has been violated.
    /// The findings are in the order in which the rules were first violated.
    virtual const std::vector<finding>& findings() = 0;
    /// Returns, for each timing limit, how close the traffic has come to that limit.
    virtual std::vector<timing_margin> margins() = 0;

    /// Registers a callback that is called for every violation of a rule, including repeated
    /// violations of the same rule. The callback must not call any function of this device.
    void on_finding(std::function<void(const finding&)> listener);

    /// Returns the highest estimated currents and power of the run so far. The result is empty
    /// unless the board sets board::supply and board::led_forward, and the chip's output currents
    /// are known.
    virtual std::optional<power_estimate> power() { return std::nullopt; }

    /// Checks the rules that apply at the end of a run, such as rule::display_never_on. sc_stop()
    /// calls this automatically.
    virtual void finish() = 0;

    /// Returns true if a temporally decoupled host has sent traffic that is still waiting for its
    /// simulation time. picture(), findings() and margins() do not include that traffic yet.
    virtual bool has_queued_traffic() { return false; }

    /// Registers a callback that receives each serial transaction when the transaction ends. A
    /// transaction that contains no complete byte is not reported.
    virtual void on_frame(frame_listener listener) = 0;

    /// Returns the chip to its power-on state. Keys that are pressed stay pressed.
    virtual void power_cycle() = 0;

    /// Returns true if the `reset` port is bound and high.
    bool in_reset() const { return reset.size() > 0 && reset->read(); }

    /// Internal. Handles any edge of `reset` that has not been handled yet, and returns in_reset().
    /// When `reset` changes, the host's process may run before this module has seen the change.
    /// Every function that a host can call therefore calls follow_reset() first.
    bool follow_reset();
    /// Internal. Stops sc_report from printing findings, because a harness prints them itself. The
    /// findings are still reported, but without the SC_DISPLAY action.
    void hide_findings() { displays_findings_ = false; }
    /// Internal. Registers a callback that is called when this device is destroyed, so that a
    /// harness can collect the results. The callback's argument is true if the device's functions
    /// can still be called.
    void on_destruction(std::function<void(bool)> listener);

protected:
    using traceable::traceable;

    /// Passes a finding to the callbacks that were registered with on_finding(). The first
    /// violation of each rule is also reported through sc_report.
    void announce(const finding& found);
    /// Lets an attached harness collect the results of the run before this device is gone. A class
    /// that derives directly from `device` must call this at the start of its destructor.
    void announce_destruction() { tell_of_destruction(true); }

    /// Power-cycles the chip. The device calls this on both edges of `reset`. The call on the
    /// rising edge stops all activity, and the call on the falling edge restarts the multiplexing
    /// of the display.
    virtual void on_reset() { power_cycle(); }

private:
    void tell_of_destruction(bool intact);

    bool reset_followed_ = false; ///< The last level of `reset` that the device has handled.
    bool elaborated_ = false;
    bool displays_findings_ = true;
    /// Findings that arose during elaboration. They are announced when elaboration ends.
    std::vector<finding> early_findings_;
    std::vector<std::function<void(const finding&)>> finding_listeners_;
    std::vector<std::function<void(bool)>> destruction_listeners_;
};

} // namespace tm16xx
