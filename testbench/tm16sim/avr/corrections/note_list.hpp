#pragma once

#include "tm16sim/avr/core.hpp"

#include <set>
#include <string>
#include <vector>

namespace tm16sim::avr {

/// Collects the notes (sentences of advice for the end of the run) in the order in which they
/// arise.
class note_list {
public:
    explicit note_list(const core& cpu) : cpu_{cpu} {}

    /// Adds a note, unless the same text was added before. "{}" in the text is replaced by the
    /// address and function of the current instruction.
    void add(const std::string& text) {
        if (given_.insert(text).second) {
            std::string& kept = texts_.emplace_back(text);
            if (const std::size_t at = kept.find("{}"); at != std::string::npos) {
                kept.replace(at, 2, cpu_.firmware().locate(cpu_->pc));
            }
        }
    }

    const std::vector<std::string>& texts() const { return texts_; }

private:
    const core& cpu_;
    std::set<std::string> given_;
    std::vector<std::string> texts_;
};

} // namespace tm16sim::avr
