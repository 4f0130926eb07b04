// One mistake in a driver often breaks several rules. This file knows which findings are side
// effects of which other findings, so that a report can show the root cause alone.

#include "harness/reports/diagnosis.hpp"
#include "harness/reports/wording.hpp"

#include <algorithm>
#include <string_view>
#include <vector>

namespace tm16sim {

namespace {

using tm16xx::rule;

/// A rule, and the other rules that the same mistake tends to break.
struct known_cause {
    rule cause;
    std::vector<rule> consequences;
    /// If true, a finding counts as a consequence only if it has a single violation, which is no
    /// later than the cause's first violation. That test stands in for "in the same transaction".
    bool same_transaction_only = false;
    std::string_view required_text{}; ///< Text that the consequence's message must contain, if any.
};

/// Returns the table of causes. If a finding matches several rows, the earliest row wins.
const std::vector<known_cause>& known_causes() {
    static const std::vector<known_cause> table{
        {rule::stb_per_byte,
         {rule::forbidden_command, rule::test_mode, rule::unused_bits, rule::dio_not_driven,
          rule::floating_input, rule::msb_first, rule::blanked_by_mode, rule::unwritten_ram_shown,
          rule::data_outside_mode, rule::key_scan_stopped}},
        {rule::msb_first,
         {rule::forbidden_command, rule::test_mode, rule::unused_bits, rule::data_without_address,
          rule::address_out_of_range, rule::fixed_address_burst, rule::display_never_on,
          rule::blanked_by_mode, rule::unwritten_ram_shown, rule::data_outside_mode}},
        {rule::dio_not_driven,
         {rule::floating_input, rule::unused_bits, rule::address_out_of_range}},
        {rule::stb_low_at_start,
         {rule::partial_byte, rule::unused_bits, rule::forbidden_command, rule::test_mode,
          rule::data_without_address},
         true},
        {rule::stb_low_at_start, {rule::display_never_on}, false, "the one that was lost"},
        {rule::slow_rise, {rule::early_sample}},
        // On a two-wire bus, a late edge or a misplaced start or stop condition puts all later bits
        // in the wrong positions.
        {rule::slow_rise, {rule::bad_start_stop, rule::no_ack}},
        {rule::bad_start_stop,
         {rule::no_ack, rule::forbidden_command, rule::test_mode, rule::unused_bits,
          rule::data_without_address, rule::address_out_of_range, rule::display_never_on}},
    };
    return table;
}

} // namespace

const tm16xx::finding* finding_of(const run_record& run, tm16xx::rule id) {
    const auto found = std::find_if(run.findings.begin(), run.findings.end(),
                                    [id](const auto& each) { return each.rule == id; });
    return found == run.findings.end() ? nullptr : &*found;
}

const tm16xx::finding* cause_of(const tm16xx::finding& found, const run_record& run) {
    for (const known_cause& known : known_causes()) {
        if (std::count(known.consequences.begin(), known.consequences.end(), found.rule) == 0 ||
            found.message.find(known.required_text) == std::string::npos) {
            continue;
        }
        for (const tm16xx::finding& other : run.findings) {
            if (other.rule == known.cause &&
                module_named_in(other.message) == module_named_in(found.message) &&
                (!known.same_transaction_only ||
                 (found.first <= other.first && found.count == 1))) {
                const tm16xx::finding* deeper = cause_of(other, run);
                return deeper != nullptr ? deeper : &other;
            }
        }
    }
    return nullptr;
}

} // namespace tm16sim
