#pragma once

#include "tm16sim/captures/channel_names.hpp"
#include "tm16sim/captures/protocol.hpp"

#include <map>

namespace tm16sim {

/// Finds the chip's wires among a capture's channels: by --pins, else by their usual names,
/// and by their traffic where that leaves a choice. Where nothing settles it, it throws a
/// user_error that lists the channels.
class wire_finder {
public:
    /// Where each wire is among probes().
    using choice = std::array<std::size_t, wire_count>;

    wire_finder(std::string file, const std::vector<channel>& channels, const protocol& family,
                const std::map<std::string, std::string>& pins);

    /// The strobes of the modules after the first, among probes().
    const std::vector<std::size_t>& more_strobes() const { return more_strobes_; }

    /// What to watch.
    const std::vector<probe>& probes() const { return probes_; }

    /// Whether the names leave a choice, so that choose() needs more than the first sample.
    bool needs_traffic() const;

    /// Whether the clock could still be a system clock.
    bool doubts_clock() const { return clues_[clock_wire] != clue::pins; }
    /// Gives up the probes that run freely and too fast for any chip, and returns a bit for each.
    /// Slower ones become a last resort, since a chip ignores CLK outside a frame.
    std::uint64_t drop_system_clocks(const std::deque<sample>& samples);

    /// Nothing unless --pins has stb=none, or only two channels move and neither is named like STB.
    std::optional<choice> choose_without_strobe(const std::deque<sample>& samples) const;
    choice choose(const std::deque<sample>& samples) const;

    /// "stb=D3,clk=D1,dio=D0", as --pins takes it.
    std::string describe(const choice& wires) const;

    /// "found by name" and the like.
    std::string method() const;

private:
    enum class clue { pins, name, traffic };

    struct option {
        std::size_t probe;
        unsigned rank;
        std::string name;
    };

    struct match {
        choice wires;
        unsigned rank;
        double fit;
    };

    std::string take_more_strobes(const std::string& names);
    std::vector<candidate> named_by_user(const std::string& pin, const std::string& name) const;
    void add_option(std::size_t wire, const candidate& found);
    std::vector<match> matches(const std::deque<sample>& samples) const;
    std::vector<match> two_wire_matches(const std::deque<sample>& samples) const;
    choice best_names() const;
    std::size_t first_wire() const { return family_.has_strobe ? strobe_wire : clock_wire; }
    [[noreturn]] void give_up_for_channels() const;
    [[noreturn]] void give_up(const std::string& cause) const;

    std::string file_;
    const std::vector<channel>& channels_;
    const protocol& family_;
    std::vector<probe> probes_;
    std::vector<std::size_t> more_strobes_;
    std::string more_strobe_names_;
    bool has_no_strobe_ = false;
    std::array<std::vector<option>, wire_count> options_;
    std::array<clue, wire_count> clues_{};
};

} // namespace tm16sim
