#include "tm16sim/debug/code_map.hpp"

#include <vector>

namespace tm16sim::debug {

void code_map::replace(symbols known) {
    symbols_ = std::move(known);
    index_.clear();
    recent_.fill(nullptr);
}

std::pair<code_path*, bool> code_map::find_or_add(const code_path* inner, std::uint32_t address) {
    constexpr std::size_t most_paths = 500'000;
    if (const auto found = index_.find({inner, address}); found != index_.end()) {
        return {found->second, false};
    }
    if (paths_.size() == most_paths) {
        return {nullptr, false};
    }
    return {index_[{inner, address}] = &paths_.emplace_back(code_path{inner, address}), true};
}

call_stack code_map::describe(const code_path* path) const {
    std::vector<const code_path*> levels;
    for (; path != nullptr; path = path->inner) {
        levels.insert(levels.begin(), path);
    }
    call_stack calls;
    for (const code_path* level : levels) {
        const bool is_interrupted = (level->address & code_path::interrupted) != 0;
        const std::uint32_t address = level->address & ~code_path::interrupted;
        // A return address may belong to the next source line or even to the next function, so a
        // caller is looked up at the byte before its return address.
        const bool has_called = level->inner != nullptr && !is_interrupted;
        const std::size_t first = calls.size();
        for (const call& found : symbols_.calls_at(has_called ? address - 1 : address)) {
            calls.push_back(found);
            calls.back().address = address;
        }
        calls[first].interrupted = is_interrupted;
        if (calls.back().function == "main") {
            break;
        }
    }
    return calls;
}

} // namespace tm16sim::debug
