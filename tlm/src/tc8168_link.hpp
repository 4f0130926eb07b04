#pragma once

#include <tm16xx/tc8168_chips.hpp>
#include <tm16xx/time.hpp>

#include <systemc>

#include <deque>
#include <functional>
#include <vector>

namespace tm16xx::detail {

/// Drives the EN, CLK and DATA signals of a tc8168_device.
///
/// The caller can be ahead of simulation time. The link therefore queues each call as a step, and
/// writes each edge to the signals when simulation time reaches that edge.
class tc8168_link : public sc_core::sc_module {
public:
    using chain_state = std::vector<tc8168_state>;
    using loader = std::function<void(const chain_state&)>;

    sc_core::sc_signal<bool, sc_core::SC_UNCHECKED_WRITERS> en{"en", false};
    sc_core::sc_signal<bool, sc_core::SC_UNCHECKED_WRITERS> clk{"clk", true};
    sc_core::sc_signal<bool> data{"data", false};

    static constexpr std::chrono::microseconds default_period{2};
    std::chrono::nanoseconds period = default_period;

    /// `load_chips` is a callback that writes a state directly into the chips, without any edge.
    tc8168_link(const sc_core::sc_module_name& name, chain_state initial, loader load_chips);

    void shift(std::uint64_t bits, unsigned count, sc_core::sc_time& delay);
    void set_enable(bool high, sc_core::sc_time& delay);
    void load(const chain_state& chain);
    /// Discards all queued steps, and drives EN low.
    void reset();

    /// Returns the state that the chips will have after all queued steps.
    const chain_state& chain() const { return ahead_; }
    /// Returns the level that EN will have after all queued steps.
    bool enabled() const { return enabled_; }
    bool busy() const { return !steps_.empty(); }

private:
    enum class action : std::uint8_t { shift, enable, load };

    struct step {
        action what;
        picoseconds start;
        bool enable = false;
        std::uint64_t bits = 0;
        unsigned count = 0;
        std::chrono::nanoseconds period{};
    };

    picoseconds reserve(picoseconds length, sc_core::sc_time& delay);
    /// Copies each shift register in `ahead_` to its latch if EN is high.
    void follow_open_latch();
    void queue(const step& next);
    void queue_load();
    /// Writes the edge that is due to the signals, and schedules the next edge.
    void play();

    loader load_chips_;
    chain_state ahead_; ///< The state of the chips after all queued steps.
    bool enabled_ = false;
    picoseconds free_at_{};
    bool warned_ = false;

    std::deque<step> steps_;
    std::deque<chain_state> loads_; ///< The state for each queued step whose action is `load`.
    unsigned edges_played_ = 0;     ///< The number of edges of the first step that are done.
    sc_core::sc_event due_;
};

} // namespace tm16xx::detail
