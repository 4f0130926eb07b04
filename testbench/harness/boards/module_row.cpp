#include "harness/boards/module_row.hpp"

#include "harness/boards/layout.hpp"
#include "harness/io/error.hpp"

#include <fmt/format.h>
#include <tm16xx/kernel.hpp>

#include <algorithm>

namespace tm16sim {

namespace {

/// Returns the name that an LED or a key of a module has in the row, such as "2.S1".
std::string name_in_row(std::size_t module, const std::string& name) {
    return module == 0 ? name : fmt::format("{}.{}", module + 1, name);
}

/// Appends a module's digits and matrices to those of the row. `Display` is either tm16xx::board or
/// tm16xx::picture.
template <typename Display>
void append_display(Display& row, const Display& module) {
    for (const auto& [index, segments] : module.inner) {
        row.inner[row.digits.size() + index] = segments;
    }
    row.digits.insert(row.digits.end(), module.digits.begin(), module.digits.end());
    row.matrices.insert(row.matrices.end(), module.matrices.begin(), module.matrices.end());
}

} // namespace

std::unique_ptr<tm16xx::device> module_row::make(const char* name, std::size_t count,
                                                 const builder& build) {
    if (count > max_modules) {
        throw user_error{fmt::format("at most {} modules can share a bus", max_modules)};
    }
    return count == 1 ? build(name, 0) : std::make_unique<module_row>(name, count, build);
}

module_row::module_row(const sc_core::sc_module_name& name, std::size_t count, const builder& build)
    : device{name} {
    for (std::size_t n = 0; n < count; ++n) {
        const tm16xx::board& board =
            modules_.emplace_back(build(fmt::format("module{}", n + 1).c_str(), n))->wiring();
        wiring_.name = board.name;
        wiring_.layout = board.layout;
        append_display(wiring_, board);
        for (const auto& indicator : board.indicators) {
            wiring_.indicators.push_back({name_in_row(n, indicator.name), indicator.leds});
        }
        for (const auto& key : board.keys) {
            wiring_.keys.push_back({name_in_row(n, key.name), key.k, key.ks});
        }
    }
    layout_of(wiring_).modules = count;
    TM16XX_HAS_PROCESS(module_row);
    SC_METHOD(pass_change_on);
    for (const auto& module : modules_) {
        sensitive << module->picture_changed();
    }
    dont_initialize();
}

void module_row::set_key(std::string_view key, bool pressed) {
    const tm16xx::board::key* found = wiring_.find_key(key);
    if (found == nullptr) {
        throw std::invalid_argument{fmt::format("no module has a key \"{}\"", key)};
    }
    const auto& keys = modules_.front()->wiring().keys;
    const auto place = static_cast<std::size_t>(found - wiring_.keys.data());
    modules_[place / keys.size()]->set_key(keys[place % keys.size()].name, pressed);
}

tm16xx::picture module_row::picture() {
    tm16xx::picture row;
    for (std::size_t n = 0; n < modules_.size(); ++n) {
        const tm16xx::picture part = modules_[n]->picture();
        row.text += part.text;
        append_display(row, part);
        for (const auto& indicator : part.indicators) {
            row.indicators.push_back(
                {name_in_row(n, indicator.name), indicator.lit, indicator.brightness});
        }
    }
    return row;
}

const std::vector<tm16xx::finding>& module_row::findings() {
    findings_.clear();
    for (std::size_t n = 0; n < modules_.size(); ++n) {
        for (tm16xx::finding found : modules_[n]->findings()) {
            found.message = fmt::format("module {}: {}", n + 1, found.message);
            findings_.push_back(std::move(found));
        }
    }
    std::stable_sort(findings_.begin(), findings_.end(),
                     [](const auto& a, const auto& b) { return a.first < b.first; });
    return findings_;
}

std::vector<tm16xx::timing_margin> module_row::margins() {
    std::vector<tm16xx::timing_margin> worst = modules_.front()->margins();
    for (const auto& module : modules_) {
        const std::vector<tm16xx::timing_margin> own = module->margins();
        for (std::size_t n = 0; n < own.size(); ++n) {
            if (own[n].worst.value_or(tm16xx::never) < worst[n].worst.value_or(tm16xx::never)) {
                worst[n] = own[n];
            }
        }
    }
    return worst;
}

std::optional<tm16xx::power_estimate> module_row::power() {
    std::optional<tm16xx::power_estimate> all;
    for (const auto& module : modules_) {
        if (const auto own = module->power()) {
            const tm16xx::power_estimate others = all.value_or(tm16xx::power_estimate{});
            all = {others.supply_ma + own->supply_ma,
                   std::max(others.peak_grid_ma, own->peak_grid_ma),
                   std::max(others.chip_mw, own->chip_mw)};
        }
    }
    return all;
}

void module_row::finish() {
    for (const auto& module : modules_) {
        module->finish();
    }
}

bool module_row::has_queued_traffic() {
    return std::any_of(modules_.begin(), modules_.end(), std::mem_fn(&device::has_queued_traffic));
}

void module_row::on_frame(tm16xx::frame_listener listener) {
    const auto shared = std::make_shared<tm16xx::frame_listener>(std::move(listener));
    for (std::size_t n = 0; n < modules_.size(); ++n) {
        modules_[n]->on_frame([shared, n](tm16xx::frame frame) {
            frame.meaning = fmt::format("module {}: {}", n + 1, frame.meaning);
            for (std::string& key : frame.keys) {
                key = name_in_row(n, key);
            }
            (*shared)(frame);
        });
    }
}

void module_row::power_cycle() {
    for (const auto& module : modules_) {
        module->power_cycle();
    }
}

void module_row::add_trace(const tm16xx::trace_target& target, tm16xx::trace_signals signals) {
    for (const auto& module : modules_) {
        module->trace(target, signals);
    }
}

std::vector<tm16xx::device*> modules_of(tm16xx::device& device) {
    const auto* row = dynamic_cast<const module_row*>(&device);
    if (row == nullptr) {
        return {&device};
    }
    std::vector<tm16xx::device*> modules;
    for (const auto& module : row->modules()) {
        modules.push_back(module.get());
    }
    return modules;
}

} // namespace tm16sim
