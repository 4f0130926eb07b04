#include "tm16sim/unicorn/block_runner.hpp"

#include <cstring>
#include <new>

namespace tm16sim {
namespace {

/// A cost that exceeds every cycle limit. It makes a run stop before a block that only the core's
/// own engine may execute.
constexpr tally beyond_any_limit{std::uint64_t{1} << 62U};

} // namespace

block_runner::result block_runner::run(std::uint32_t pc, std::uint64_t cycles) {
    if (!has_engine()) {
        return {pc, {}};
    }
    limit_ = cycles;
    while (!try_run(pc)) {
        undo();
        if (spent_.cycles == 0 || !left_to_core_.insert(last_block_).second) {
            return {pc, {}};
        }
        blocks_.clear();
    }
    core_.write(code_.set().registers, second_engine_->read(code_.set().registers));
    return {next_pc_, spent_, needs_load_checks_};
}

// Creates the second engine on first use. If there is no memory for it, the core's own engine runs
// all of the code.
bool block_runner::has_engine() {
    if (!second_engine_ && !out_of_memory_) {
        try {
            second_engine_.emplace(core_.core_model());
        } catch (const std::bad_alloc&) {
            out_of_memory_ = true;
            return false;
        }
        memory_.share_with(*second_engine_);
        add_hooks();
        second_engine_->save_registers();
    }
    return second_engine_.has_value();
}

void block_runner::add_hooks() {
    const uc_cb_hookcode_t on_block = [](uc_engine*, std::uint64_t address, std::uint32_t size,
                                         void* self) {
        static_cast<block_runner*>(self)->enter(static_cast<std::uint32_t>(address), size);
    };
    const uc_cb_eventmem_t on_store = [](uc_engine*, uc_mem_type, std::uint64_t address, int size,
                                         std::int64_t value, void* self) {
        static_cast<block_runner*>(self)->store(static_cast<std::uint32_t>(address),
                                                static_cast<unsigned>(size),
                                                static_cast<std::uint64_t>(value));
        return true;
    };
    const uc_cb_hookmem_t on_load = [](uc_engine*, uc_mem_type, std::uint64_t address, int size,
                                       std::int64_t, void* self) {
        if ((address & static_cast<unsigned>(size - 1)) != 0) {
            static_cast<block_runner*>(self)->fail();
        }
    };
    second_engine_->add_hook(UC_HOOK_BLOCK, on_block, this);
    second_engine_->add_hook(UC_HOOK_MEM_WRITE_PROT, on_store, this);
    if (checks_loads_) {
        second_engine_->add_hook(UC_HOOK_MEM_READ, on_load, this);
    }
}

/// Makes one attempt at a run. Returns false if the run failed and must be undone.
bool block_runner::try_run(std::uint32_t pc) {
    second_engine_->write(code_.set().registers, core_.read(code_.set().registers));
    spent_ = last_if_taken_ = {};
    next_pc_ = pc;
    needs_load_checks_ = stopped_ = failed_ = false;
    undo_log_.clear();
    return second_engine_->start(pc) == UC_ERR_OK && stopped_ && !failed_ &&
           code_.set().can_go_on(*second_engine_);
}

void block_runner::undo() {
    for (auto each = undo_log_.rbegin(); each != undo_log_.rend(); ++each) {
        std::memcpy(each->bytes, &each->value, sizeof each->value);
    }
    // A fault may leave the engine in any state, for example inside an Arm IT (if-then) block.
    second_engine_->restore_registers();
}

inline void block_runner::enter(std::uint32_t address, std::uint32_t size) {
    if (address != next_pc_) {
        spent_ += last_if_taken_;
    }
    const block& next = blocks_.at(address, [this, size](auto pc) { return decode(pc, size); });
    needs_load_checks_ |= next.needs_load_checks;
    if (spent_.cycles + next.cost.cycles + next.if_taken.cycles >= limit_ || next.size != size ||
        failed_) {
        next_pc_ = address;
        stopped_ = true;
        second_engine_->stop();
        return;
    }
    spent_ += next.cost;
    last_block_ = address;
    last_if_taken_ = next.if_taken;
    next_pc_ = address + size;
}

block_runner::block block_runner::decode(std::uint32_t address, std::uint32_t size) {
    block found{size, false, {}, {}};
    bool fit = size != 0 && left_to_core_.count(address) == 0;
    unsigned guarded = 0;
    for (std::uint32_t done = 0; fit && done < size;) {
        const instruction& next = code_.at(address + done);
        fit = next.changes.kind != reach::anything && (guarded == 0 || !next.cheaper_if_skipped);
        guarded = guarded > 0 ? guarded - 1 : next.guards;
        found.needs_load_checks |= next.must_align && next.changes.kind == reach::load;
        found.cost += next.cost;
        found.if_taken = next.if_taken;
        done += next.size;
    }
    if (!fit || guarded > 0 || (found.needs_load_checks && !checks_loads_)) {
        found.cost = beyond_any_limit;
    }
    return found;
}

// The run fails at an unaligned store, and at a store to flash or to code, because only the CPU
// model knows how to handle these stores.
inline void block_runner::store(std::uint32_t address, unsigned size, std::uint64_t value) {
    const guarded_memory::place found = memory_.writable_at(address);
    if (found.bytes == nullptr || size > 4 || (address & (size - 1)) != 0 ||
        found.holds_code(size)) {
        fail();
        return;
    }
    overwritten old{found.bytes - address % 4, 0};
    std::memcpy(&old.value, old.bytes, sizeof old.value);
    undo_log_.push_back(old);
    found.store(size, value);
}

void block_runner::fail() {
    failed_ = true;
    second_engine_->stop();
}

} // namespace tm16sim
