#pragma once

#include "harness/views/excerpts.hpp"

#include <tm16xx/time.hpp>
#include <tm16xx/trace.hpp>

#include <functional>
#include <set>
#include <string>
#include <vector>

namespace tm16sim {

/// A trace sink that records the wires for the waveform of the HTML report. The wires are the STB
/// or EN of each display module, the shared CLK and data wires, and the outputs of the first
/// TC8168. To bound its memory use, it keeps only the changes at the start of the run, at the end,
/// and around the first violation of each rule.
class bus_probe final : public tm16xx::trace_sink {
public:
    enum class role { select, clock, data, output };

    struct wire {
        std::string name;
        role use;
    };

    /// The levels of all wires from `time` on.
    struct change {
        tm16xx::picoseconds time{};
        std::string levels; ///< '0', '1' or 'z' for each wire, in the order of wires().
    };

    /// `on_new_finding` is called when a rule is broken for the first time.
    explicit bus_probe(std::function<void()> on_new_finding)
        : on_new_finding_{std::move(on_new_finding)} {}

    const std::vector<wire>& wires() const { return wires_; }
    const excerpts<change>& changes() const { return changes_; }

private:
    /// One chip's connection to a wire. The pin's signal_id is its index in `pins_`.
    struct pin {
        std::size_t wire = 0;
        char level = '0';
    };

    signal_id add(const std::string& scope, const std::string& name, unsigned bits) override;
    signal_id add_text(const std::string& scope, const std::string& name,
                       unsigned characters) override;
    void set(signal_id id, std::uint64_t value) override { set_level(id, value != 0 ? '1' : '0'); }
    void set_floating(signal_id id) override { set_level(id, 'z'); }
    void set_text(signal_id id, std::string_view text) override;

    void set_level(signal_id id, char level);

    std::function<void()> on_new_finding_;
    std::set<std::string, std::less<>> broken_rules_;
    std::vector<wire> wires_;
    std::vector<pin> pins_;
    change present_;
    excerpts<change> changes_{50'000, 2000};
};

} // namespace tm16sim
