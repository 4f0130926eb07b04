#pragma once

#include <tm16xx/tc8168_chips.hpp>
#include <tm16xx/time.hpp>

#include <systemc>

#include <deque>
#include <functional>
#include <vector>

namespace tm16xx::detail {

/// The host's end of the three wires. Calls can be ahead of the kernel's time: it queues them, and
/// plays each edge when its time has come.
class tc8168_link : public sc_core::sc_module {
public:
    using chain_state = std::vector<tc8168_state>;
    using loader = std::function<void(const chain_state&)>;

    sc_core::sc_signal<bool, sc_core::SC_UNCHECKED_WRITERS> en{"en", false};
    sc_core::sc_signal<bool, sc_core::SC_UNCHECKED_WRITERS> clk{"clk", true};
    sc_core::sc_signal<bool> data{"data", false};

    static constexpr std::chrono::microseconds default_period{2};
    std::chrono::nanoseconds period = default_period;

    /// `load_chips` puts a state into the chips directly.
    tc8168_link(const sc_core::sc_module_name& name, chain_state initial, loader load_chips);

    void shift(std::uint64_t bits, unsigned count, sc_core::sc_time& delay);
    void set_enable(bool high, sc_core::sc_time& delay);
    void load(const chain_state& chain);
    /// Drops what is queued, and lowers EN.
    void reset();

    /// As they will be when the queue is through.
    const chain_state& chain() const { return ahead_; }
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
    void follow_open_latch();
    void queue(const step& next);
    void queue_load();
    void play();

    loader load_chips_;
    chain_state ahead_;
    bool enabled_ = false;
    picoseconds free_at_{};
    bool warned_ = false;

    std::deque<step> steps_;
    std::deque<chain_state> loads_; ///< One for each step that is a load.
    unsigned edges_played_ = 0;     ///< Of the first step.
    sc_core::sc_event due_;
};

} // namespace tm16xx::detail
