#include "tm16sim/unicorn/block_runner.hpp"

#include <algorithm>
#include <utility>

namespace tm16sim {
namespace {

/// The cost of a block that is left to the core.
constexpr tally beyond_any_limit{std::uint64_t{1} << 62U};

std::uint64_t key_of(std::uint32_t address, std::uint32_t size) {
    return std::uint64_t{size} << 32U | address;
}

} // namespace

block_runner::result block_runner::run(std::uint32_t pc, std::uint64_t cycles) {
    limit_ = cycles;
    while (!try_run(pc)) {
        twin_.reset(); // A fault may leave it in any state, such as inside an IT block.
        if (last_key_ == 0) {
            return {pc, {}};
        }
        translations_[last_key_].went_wrong = true;
    }
    for (const int id : set_.registers) {
        core_.write(id, twin_->read(id));
    }
    return {*stopped_at_, spent_};
}

bool block_runner::try_run(std::uint32_t pc) {
    if (std::exchange(code_changed_, false)) {
        twin_.reset();
        translations_.clear();
    }
    if (!twin_) {
        const uc_cb_hookcode_t hook = [](uc_engine*, std::uint64_t address, std::uint32_t size,
                                         void* self) {
            static_cast<block_runner*>(self)->enter(static_cast<std::uint32_t>(address), size);
        };
        twin_.emplace(core_.read_only_twin()).add_hook(UC_HOOK_BLOCK, hook, this);
    }
    for (const int id : set_.registers) {
        twin_->write(id, core_.read(id));
    }
    ++run_;
    spent_ = {};
    last_key_ = 0;
    behind_last_ = pc;
    stopped_at_.reset();
    return twin_->start(pc) == UC_ERR_OK && stopped_at_ && set_.can_go_on(*twin_);
}

inline void block_runner::enter(std::uint32_t address, std::uint32_t size) {
    if (address != behind_last_) {
        spent_ += last_if_taken_;
    }
    block& next = blocks_[address / 2 % blocks_.size()];
    if (next.key != key_of(address, size) || next.run != run_) {
        decode(next, address, size);
    }
    if (spent_.cycles + next.cost.cycles + next.if_taken.cycles >= limit_) {
        stopped_at_ = behind_last_ = address;
        twin_->stop();
        return;
    }
    spent_ += next.cost;
    last_key_ = next.key;
    last_if_taken_ = next.if_taken;
    behind_last_ = address + size;
}

void block_runner::decode(block& into, std::uint32_t address, std::uint32_t size) {
    into = {key_of(address, size), run_, {}, {}};
    bool fit = is_as_translated(into.key, address, size) && !translations_[into.key].went_wrong;
    unsigned guarded = 0;
    for (std::uint32_t done = 0; fit && done < size;) {
        const instruction next = set_.decode(address + done);
        fit = next.changes.kind == reach::registers && (guarded == 0 || !next.cheaper_if_skipped);
        guarded = guarded > 0 ? guarded - 1 : next.guards;
        into.cost += next.cost;
        into.if_taken = next.if_taken;
        done += next.size;
    }
    if (!fit || guarded > 0) {
        into.cost = beyond_any_limit;
    }
}

// The second engine does not see the core's stores, and so keeps what it has translated.
bool block_runner::is_as_translated(std::uint64_t key, std::uint32_t address, std::uint32_t size) {
    const std::uint8_t* code = core_.bytes_at(address, size);
    if (code == nullptr || size == 0) {
        return false;
    }
    std::vector<std::uint8_t>& translated = translations_[key].code;
    if (translated.empty()) {
        translated.assign(code, code + size);
    }
    code_changed_ = code_changed_ || !std::equal(translated.begin(), translated.end(), code);
    return !code_changed_;
}

} // namespace tm16sim
