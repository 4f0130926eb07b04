#pragma once

#include <tm16xx/basics/findings.hpp>
#include <tm16xx/basics/frame.hpp>
#include <tm16xx/basics/pins.hpp>
#include <tm16xx/basics/power.hpp>
#include <tm16xx/board/board.hpp>
#include <tm16xx/board/picture.hpp>
#include <tm16xx/trace/traceable.hpp>

#include <string_view>
#include <vector>

namespace tm16xx {

/// A chip on its board, as a test or a GUI sees it. Everything is as of sc_time_stamp(), and may be
/// called from a process or from sc_main between two sc_start() calls.
class device : public traceable {
    /// It makes a process only if it is bound, and only for a device that was built whole.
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

    bool in_reset();

protected:
    using traceable::traceable;

    /// Called on both edges of `reset`: the first stops everything, and the scan starts from the
    /// second.
    virtual void on_reset() { power_cycle(); }

private:
    bool in_reset_ = false;
};

} // namespace tm16xx
