#pragma once

#include "tm16sim/captures/channel_names.hpp"
#include "tm16sim/captures/protocol.hpp"

#include <map>

namespace tm16sim {

/// Finds the chip's wires among the channels of a capture. It first uses the names in --pins, and
/// then the usual names of the wires. If several candidates remain, their traffic decides. If the
/// choice is still ambiguous, it throws a user_error that lists the channels.
class wire_finder {
public:
    /// For each wire, its index in probes().
    using choice = std::array<std::size_t, wire_count>;

    wire_finder(std::string file, const std::vector<channel>& channels, const protocol& family,
                const std::map<std::string, std::string>& pins);

    /// If several chips share the bus, returns the index in probes() of each STB after the first.
    const std::vector<std::size_t>& more_strobes() const { return more_strobes_; }

    /// Returns the probes that the reader must watch. They include every candidate.
    const std::vector<probe>& probes() const { return probes_; }

    /// Returns whether the names are ambiguous, so that choose() needs more than the first sample.
    bool needs_traffic() const;

    /// Returns whether the clock was not named in --pins, and so might be a system clock.
    bool clock_needs_checking() const { return clues_[clock_wire] != clue::pins; }
    /// Removes the candidates for CLK that run continuously and too fast for any chip, and returns
    /// a bit mask of their probes. A slower continuous clock is kept but ranked last. Such a clock
    /// could be the real CLK, because the chip ignores CLK between transactions.
    std::uint64_t drop_system_clocks(const std::deque<sample>& samples);

    /// Chooses CLK and DIO for a capture that lacks STB, or returns std::nullopt if it has STB. STB
    /// is missing if --pins has stb=none, or if only two channels toggle and none is named like
    /// STB.
    std::optional<choice> choose_without_strobe(const std::deque<sample>& samples) const;
    /// Chooses the wires from the candidates. Throws user_error if the choice is ambiguous.
    choice choose(const std::deque<sample>& samples) const;

    /// Formats a choice in the syntax of --pins, such as "stb=D3,clk=D1,dio=D0".
    std::string describe(const choice& wires) const;

    /// Returns a phrase that says how the wires were found, such as "found by name".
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

    std::string add_extra_strobes(const std::string& names);
    std::vector<candidate> named_by_user(const std::string& pin, const std::string& name) const;
    void add_option(std::size_t wire, const candidate& found);
    std::vector<match> matches(const std::deque<sample>& samples) const;
    std::vector<match> two_wire_matches(const std::deque<sample>& samples) const;
    choice best_names() const;
    std::size_t first_wire() const { return family_.has_strobe ? strobe_wire : clock_wire; }
    [[noreturn]] void fail_for_lack_of_channels() const;
    [[noreturn]] void fail(const std::string& cause) const;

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
