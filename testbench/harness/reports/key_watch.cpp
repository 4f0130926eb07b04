// Tracks each key press through the chip, by inspecting the chip's state when the key is pressed,
// when the key is released, and after each key read.

#include "harness/reports/key_watch.hpp"

#include "harness/boards/chip_type.hpp"
#include "harness/boards/module_row.hpp"
#include "harness/reports/wording.hpp"

#include <tm16xx/chip_device.hpp>
#include <tm16xx/kernel.hpp>
#include <tm16xx/protocol.hpp>

#include <algorithm>
#include <chrono>

namespace tm16sim {
namespace {

using key_step = key_press::step;

/// If a key closes again within this time, the contact is bouncing and the press continues.
constexpr std::chrono::milliseconds longest_bounce_gap{10};

/// Returns true if the key was in the key latch when the latest read command arrived. That command
/// copies the latch into `keys.reply`.
bool is_in_reply(const tm16xx::board::key& key, tm16xx::chip_state state) {
    state.keys.latched = state.keys.reply;
    return is_latched(key, state);
}

bool is_key_read(const tm16xx::frame& frame, const tm16xx::chip_descriptor& chip) {
    const std::uint8_t first = frame.written.empty() ? std::uint8_t{0} : frame.written.front();
    return chip.commands == tm16xx::command_set::tm1628
               ? (first & 0xC3U) == 0x42
               : first % 2 != 0 && accepts_command(first, chip);
}

/// Returns true if this violation makes the host read wrong bits although the chip sends the right
/// bits. Some violations of slow-rise and partial-byte leave a read intact, so for those two rules
/// the text of the message decides.
bool spoils_a_read(const tm16xx::finding& found) {
    const auto says = [&](const char* words) {
        return found.message.find(words) != std::string::npos;
    };
    switch (found.rule) {
    case tm16xx::rule::no_pull_up:
    case tm16xx::rule::dio_held_low:
    case tm16xx::rule::early_sample:
        return true;
    case tm16xx::rule::slow_rise:
        return says("a pressed key is lost") || says("the chip had released DIO");
    case tm16xx::rule::partial_byte:
        return says("one clock short");
    default:
        return false;
    }
}

/// Returns true if a TC8168 chain currently drives the given common (digit line).
bool is_common_on(tm16xx::device& panel, const tm16xx::tc8168_descriptor& chip, unsigned common) {
    using tm16xx::tc8168_descriptor;
    const std::uint32_t active_low =
        chip.active_low |
        (panel.wiring().commons_active_low ? tc8168_descriptor::common_stages : 0);
    const std::uint32_t on =
        chip_type::state_of(panel).chain.at(common / chip.commons).latch ^ active_low;
    return (on >> (tc8168_descriptor::first_common + common % chip.commons) & 1U) != 0;
}

} // namespace

key_watch::key_watch(tm16xx::device& device) : device_{device} {
    if (const auto* row = dynamic_cast<const module_row*>(&device)) {
        for (const auto& module : row->modules()) {
            modules_.push_back(module.get());
        }
    } else if (chip_type::of(device)) { // The state of a user-defined device cannot be inspected.
        modules_.push_back(&device);
    }
    last_reads_.resize(modules_.size());
    if (const auto* first =
            modules_.empty() ? nullptr : dynamic_cast<tm16xx::chip_device*>(modules_.front())) {
        commands_ = &first->descriptor();
    }
}

void key_watch::add_key(const std::string& name, bool pressed) {
    const tm16xx::board::key* key = device_.wiring().find_key(name);
    if (key == nullptr || modules_.empty()) {
        return;
    }
    const auto latest = latest_.find(key->name);
    if (latest == latest_.end()) {
        if (pressed) {
            begin(*key);
        }
        return;
    }
    key_press& press = latest->second.press;
    if (!pressed && !press.released) {
        look_at_scan(latest->second);
        press.released = tm16xx::now();
    } else if (pressed && press.released && tm16xx::now() - *press.released < longest_bounce_gap) {
        press.released.reset();
    } else if (pressed && press.released) {
        if (const auto [alike, is_new] = older_.try_emplace({press.source, press.reached}, press);
            !is_new) {
            ++alike->second.count;
        }
        begin(*key);
    }
}

void key_watch::begin(const tm16xx::board::key& key) {
    const std::vector<tm16xx::board::key>& keys = device_.wiring().keys;
    tracked_press& followed = latest_[key.name] = {};
    followed.module = static_cast<unsigned>(static_cast<std::size_t>(&key - keys.data()) *
                                            modules_.size() / keys.size());
    followed.press.key = key;
    followed.press.source = commands_ != nullptr ? followed.module : key.k;
    followed.press.pressed = tm16xx::now();
    followed.press.last_read = last_reads_.at(followed.module);
    new_violations(followed);
    look_at_scan(followed);
}

void key_watch::add_frame(const tm16xx::frame& frame) {
    if (commands_ != nullptr && !is_key_read(frame, *commands_)) {
        return;
    }
    const unsigned module = module_named_in(frame.meaning);
    if (commands_ != nullptr) {
        last_reads_.at(module) = frame.start;
    }
    for (auto& [name, followed] : latest_) {
        if (followed.module == module && followed.press.reached != key_step::on_the_wire) {
            commands_ != nullptr ? follow_read(followed, frame) : look_at_scan(followed);
        }
    }
}

// The scan is inspected only while the key is held, because it cannot find a released key.
void key_watch::look_at_scan(tracked_press& followed) {
    key_press& press = followed.press;
    if (press.released || press.reached != key_step::closed) {
        return;
    }
    tm16xx::device& module = *modules_.at(followed.module);
    auto* chip = dynamic_cast<tm16xx::chip_device*>(&module);
    if (chip == nullptr) {
        const chip_type type = chip_type::of(module).value_or(chip_type{});
        if (type.shift_register() != nullptr &&
            is_common_on(module, *type.shift_register(), press.key.ks)) {
            press.reached = key_step::on_the_wire;
        }
        return;
    }
    const tm16xx::chip_state state = chip->save();
    const tm16xx::key_coding coding = chip->descriptor().keys.coding;
    press.scan_stopped = state.control.key_scan_start == tm16xx::never ||
                         (coding == tm16xx::key_coding::tm1650 && !state.control.display_on);
    press.other_key_won = coding != tm16xx::key_coding::bitmap && state.keys.latched != 0;
    press.scan_restarted = state.control.scan_start > press.pressed;
    // Once the scan has sampled a key, the chip will latch the key at the end of the scan period.
    // A sampled key therefore counts as latched already, unless the scan has restarted, another key
    // has won, or the chip uses the TM1650's key coding.
    const bool sample_counts =
        !press.scan_restarted && !press.other_key_won && coding != tm16xx::key_coding::tm1650;
    if (is_latched(press.key, state) || (sample_counts && is_sampled(press.key, state))) {
        press.reached = key_step::latched;
    }
}

void key_watch::follow_read(tracked_press& followed, const tm16xx::frame& read) {
    key_press& press = followed.press;
    if (!press.released) {
        press.last_read = read.start;
    } else if (!press.next_read) {
        press.next_read = read.start;
    } else if (read.start - *press.released > std::chrono::seconds{1}) {
        return; // The key left the latch long ago.
    }
    auto& chip = dynamic_cast<tm16xx::chip_device&>(*modules_.at(followed.module));
    const std::vector<tm16xx::finding> faults = new_violations(followed);
    if (!is_in_reply(press.key, chip.save())) {
        return;
    }
    const auto fault = [&](auto test) -> std::optional<tm16xx::finding> {
        const auto found = std::find_if(faults.begin(), faults.end(), test);
        return found != faults.end() ? std::optional{*found} : std::nullopt;
    };
    const auto broke = [&](tm16xx::rule id) {
        return fault([id](const tm16xx::finding& found) { return found.rule == id; });
    };
    const tm16xx::key_layout& layout = chip.descriptor().keys;
    const std::size_t byte = layout.bytes() > 1 ? layout.bit_of(press.key.k, press.key.ks) / 8 : 0;
    const bool whole_byte = byte < read.read.size();
    const auto is_this_key = [&](const std::string& name) {
        const tm16xx::board::key* sent = device_.wiring().find_key(name);
        return sent != nullptr && sent->k == press.key.k && sent->ks == press.key.ks;
    };
    // A transaction lists only whole bytes. If the host stopped in the middle of the key's byte,
    // the key's bit may still have arrived.
    const bool arrived = whole_byte ? std::any_of(read.keys.begin(), read.keys.end(), is_this_key)
                                    : byte == read.read.size() && broke(tm16xx::rule::partial_byte);
    press.bytes_read = std::max(press.bytes_read, read.read.size());
    press.spoiled_by = fault(spoils_a_read);
    if (whole_byte && !arrived && !press.spoiled_by) {
        press.spoiled_by = broke(tm16xx::rule::clk_pulse_width);
    }
    press.reached = std::max(press.reached, arrived && !press.spoiled_by     ? key_step::on_the_wire
                                            : whole_byte || press.spoiled_by ? key_step::clocked_out
                                                                             : key_step::asked_for);
}

// A finding counts the violations of its rule, so a changed count means a new violation.
std::vector<tm16xx::finding> key_watch::new_violations(tracked_press& followed) {
    std::vector<tm16xx::finding> fresh;
    for (const tm16xx::finding& found : modules_.at(followed.module)->findings()) {
        if (std::exchange(followed.violations[found.rule], found.count) != found.count) {
            fresh.push_back(found);
        }
    }
    return fresh;
}

std::vector<key_press> key_watch::presses() {
    std::vector<key_press> all;
    all.reserve(older_.size() + latest_.size());
    for (const auto& each : older_) {
        all.push_back(each.second);
    }
    for (const auto& each : latest_) {
        tracked_press copy = each.second;
        look_at_scan(copy);
        all.push_back(copy.press);
    }
    return all;
}

} // namespace tm16sim
