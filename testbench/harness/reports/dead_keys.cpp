// Explains why a key press did not reach the host. The class key_watch has recorded how far each
// press got, and the functions here turn that record into a sentence.

#include "harness/reports/diagnosis.hpp"
#include "harness/reports/wording.hpp"

#include <fmt/format.h>
#include <tm16xx/protocol.hpp>

#include <algorithm>
#include <chrono>
#include <tuple>

namespace tm16sim {
namespace {

using tm16xx::format_time;

/// While the run continues, a press does not count as lost until it is this old, because the host
/// may poll the keys slowly.
constexpr std::chrono::milliseconds slowest_polling{500};

/// Returns true if the host has not received the press and is no longer expected to.
bool is_lost(const key_press& press, const run_record& run) {
    if (press.reached == key_press::step::on_the_wire) {
        return run.host.deaf_to.count(press.source) != 0;
    }
    return !run.running || run.end - press.pressed >= slowest_polling;
}

/// Explains a press that never got into the chip's key latch.
std::string why_not_scanned(const key_press& press, const run_record& run) {
    const std::string held = format_time(press.released.value_or(run.end) - press.pressed);
    if (const tm16xx::tc8168_descriptor* chip = run.chip.shift_register()) {
        return fmt::format(
            "the firmware never turned on the key's common, {}C{}, during the {} that the key was "
            "held",
            run.chain.size() > 1 ? fmt::format("U{}.", press.key.ks / chip->commons + 1) : "",
            press.key.ks % chip->commons, held);
    }
    if (press.scan_stopped) {
        return "the chip's key scan was stopped, and it starts only after the command " +
               display_on_command_of(*run.chip.commands());
    }
    if (press.other_key_won) {
        return "this chip reports one key at a time, and another key was down";
    }
    if (press.scan_restarted) {
        return "the chip never latched the key, because a change of display mode or a power cycle "
               "restarted its scan before the scan was complete";
    }
    return press.released
               ? fmt::format("the key was held for only {}, which is too short for the "
                             "chip's scan to find it",
                             held)
               : fmt::format("the run ended {} after the press, before the chip had scanned the "
                             "key",
                             held);
}

/// Explains a press that got into the key latch, but met no read command while it was there.
std::string why_not_asked_for(const key_press& press, const run_record& run) {
    if (!press.last_read && !press.next_read) {
        const tm16xx::finding* refused = finding_of(run, tm16xx::rule::no_ack);
        return refused != nullptr && refused->message.find("key read") != std::string::npos
                   ? "the host sent a read command that this chip does not answer, and the chip "
                     "needs 0x4F (no-ack)"
                   : fmt::format(
                         "the chip latched the key, but the read command, 0x{:02X}, was never sent",
                         read_command_of(*run.chip.commands()));
    }
    const std::string latched =
        press.released
            ? fmt::format("the chip latched the key, which was held for {}",
                          format_time(*press.released - press.pressed))
            : fmt::format("the chip latched the key, which was held for the last {} of the run",
                          format_time(run.end - press.pressed));
    if (!press.next_read) {
        return fmt::format("{}, but the host's last key read came too early, at {}", latched,
                           format_time(*press.last_read));
    }
    return fmt::format(
        "{}, but no read came in time, because the host read the keys {} {}", latched,
        press.last_read ? "at " + format_time(*press.last_read) + " and then not until"
                        : "for the first time at",
        format_time(*press.next_read));
}

/// Explains a press that was lost because the host ended its read before the key's byte.
std::string why_not_clocked_out(const key_press& press, const tm16xx::chip_descriptor& chip) {
    if (chip.link.two_wire) {
        return "the transaction ended after the read command, before the key byte";
    }
    if (press.bytes_read == 0) {
        return "STB rose right after the read command, 0x42, but STB has to stay low until the key "
               "bytes have been read";
    }
    return fmt::format("the key is in key byte {}, and the host reads only {} of the chip's {} key "
                       "bytes",
                       chip.keys.bit_of(press.key.k, press.key.ks) / 8 + 1, press.bytes_read,
                       chip.keys.bytes());
}

/// Returns the explanation that fits the last step that the press reached.
std::string why_lost(const key_press& press, const run_record& run) {
    using step = key_press::step;
    const bool unread = press.reached <= step::latched;
    if (const auto cause = unread || run.host.miswiring ? why_no_traffic(run) : std::nullopt) {
        return *cause;
    }
    if (unread && run.crash && !press.next_read) {
        return "the firmware crashed before it read the keys";
    }
    const auto deaf = run.host.deaf_to.find(press.source);
    switch (press.reached) {
    case step::closed:
        return why_not_scanned(press, run);
    case step::latched:
        return why_not_asked_for(press, run);
    case step::asked_for:
        return why_not_clocked_out(press, *run.chip.commands());
    case step::clocked_out:
        return press.spoiled_by ? cause_in(*press.spoiled_by)
                                : "the chip sent the key, but DIO carried different bits, which "
                                  "happens when a capture contains the answer of a real chip";
    case step::on_the_wire:
        break;
    }
    // The key reached the wire, but the host cannot read that wire. A dio-contention finding shows
    // that the host kept its DIO pin as an output. That is normal for a host that reads on a second
    // pin, as SPI does, so any advice to wire that second pin takes priority.
    const bool listens_elsewhere = deaf->second.find("add miso=") != std::string::npos;
    return !listens_elsewhere && finding_of(run, tm16xx::rule::dio_contention) != nullptr
               ? "the firmware kept its DIO pin an output, and must make it an input after the "
                 "read command"
               : deaf->second;
}

} // namespace

// If several presses were lost, the sentence describes the press that got furthest, because the
// fault that stopped that press would have stopped the other presses too.
std::optional<std::string> why_no_keys(const run_record& run) {
    const key_press* shown = nullptr;
    std::uint64_t all = 0;
    std::uint64_t lost = 0;
    for (const key_press& press : run.presses) {
        all += press.count;
        if (is_lost(press, run)) {
            lost += press.count;
            if (shown == nullptr ||
                std::tie(press.reached, shown->pressed) > std::tie(shown->reached, press.pressed)) {
                shown = &press;
            }
        }
    }
    if (shown == nullptr) {
        return std::nullopt;
    }
    return fmt::format("The host never received {}the press of {} at {}: {}.",
                       lost > 1 ? fmt::format("{} of the {} key presses, such as ", lost, all) : "",
                       shown->key.name, format_time(shown->pressed), why_lost(*shown, run));
}

} // namespace tm16sim
