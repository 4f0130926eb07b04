// This file has the Cortex-M's execution loop, its instruction timing and its bus accesses.

#include "tm16sim/cortex_m/cpu.hpp"

#include "tm16sim/cortex_m/instruction_reach.hpp"

#include <fmt/format.h>

#include <utility>

namespace tm16sim::cortex_m {

namespace {

constexpr std::uint32_t first_ram = 0x1000'0000;
constexpr std::uint32_t first_sram = 0x2000'0000;
constexpr std::uint32_t first_exc_return = 0xFFFF'FF00;

// Bit-banding maps each bit of the first MiB of SRAM, and of the first MiB of peripheral space, to
// one word in an alias region. The alias region starts 32 MiB above the region that it maps.
constexpr std::uint32_t bit_band_alias = 0x0200'0000;

bool is_bit_band(std::uint32_t address) {
    return address >> 25U == 0x2200'0000 >> 25U || address >> 25U == 0x4200'0000 >> 25U;
}

int engine_model(core_kind core) {
    return core == core_kind::m0   ? UC_CPU_ARM_CORTEX_M0
           : core == core_kind::m3 ? UC_CPU_ARM_CORTEX_M3
                                   : UC_CPU_ARM_CORTEX_M4;
}

} // namespace

// We must not pass UC_MODE_MCLASS, because Unicorn would then emulate a Cortex-M33 instead of the
// chosen core.
cpu::cpu(const sc_core::sc_module_name& name, settings chosen)
    : unicorn_cpu{name,
                  {UC_ARCH_ARM, UC_MODE_THUMB, engine_model(chosen.core)},
                  thumb(*this),
                  {UC_ARM_REG_SP, UC_ARM_REG_LR, UC_ARM_REG_R7, 13, 7, effect_on_stack},
                  chosen.quantum},
      control{"control", chosen.core, clock, exceptions, chosen.systick_calibration},
      settings_{std::move(chosen)} {
    control.on_traps_changed = [this] { forget_decoded(); };
}

void cpu::set_fetch_timing(const fetch_timing& flash) {
    flash_timing_ = flash;
    forget_decoded();
}

void cpu::forget_decoded() {
    costs_.clear();
    unicorn_cpu::forget_decoded();
}

void cpu::send_event() {
    exceptions.state.event = true;
    clock.request_attention();
}

// If other processes are due at `time`, an extra delta cycle lets them run before the CPU does.
void cpu::sync_with_kernel_at(tm16xx::picoseconds time) {
    if (const tm16xx::picoseconds ahead = time - tm16xx::now(); ahead.count() > 0) {
        keeper_.set(tm16xx::to_sc_time(ahead));
        keeper_.catch_up();
        if (sc_core::sc_pending_activity_at_current_time()) {
            wait(sc_core::SC_ZERO_TIME);
        }
    }
    clock.request_attention();
}

sc_core::sc_time cpu::sync_if_needed() {
    const sc_core::sc_time ahead =
        tm16xx::to_sc_time(std::max(clock.time() - tm16xx::now(), tm16xx::picoseconds{}));
    if (ahead < std::min(keeper_.quantum(), sc_core::sc_time_to_pending_activity())) {
        return ahead;
    }
    sync_with_kernel();
    return sc_core::SC_ZERO_TIME;
}

std::vector<cpu::memory_map_entry> cpu::memory_map() const {
    std::vector<memory_map_entry> memories;
    memories.reserve(settings_.memories.size());
    for (const std::uint32_t address : settings_.memories) {
        // Any RAM below the main SRAM is core-coupled RAM. It is connected only to the core's data
        // bus, so it is not executable.
        memories.push_back({address, address < first_ram    ? unsigned{UC_PROT_READ | UC_PROT_EXEC}
                                     : address < first_sram ? unsigned{UC_PROT_READ | UC_PROT_WRITE}
                                                            : unsigned{UC_PROT_ALL}});
    }
    return memories;
}

void cpu::prepare() {
    map_memories(memory_map(),
                 engine::region{helper_code_address, sizeof helper_code_, helper_code_.data()});
    add_hooks();
    reset();
}

void cpu::execute() {
    while (!halted()) {
        const uc_err error = engine_.start(next_pc_);
        if (!halted()) {
            resume_after(error);
        }
        is_between_instructions_ = is_between_instructions_ && halted();
    }
}

template <bool Debugged>
void cpu::on_instruction(uc_engine* /*running*/, std::uint64_t pc, std::uint32_t size, void* self) {
    call_back<cpu>(self, [&](cpu& core) {
        core.before_instruction<Debugged>(static_cast<std::uint32_t>(pc), size);
    });
}

void cpu::add_hooks() {
    const uc_cb_hookcode_t code = has_debugger() ? &on_instruction<true> : &on_instruction<false>;
    const uc_cb_hookintr_t trap = [](uc_engine* running, std::uint32_t number, void* self) {
        call_back<cpu>(self, [&](cpu& core) { core.trap_ = number; });
        uc_emu_stop(running);
    };
    add_hook(UC_HOOK_CODE, code, helper_code_address - 1);
    add_hook(UC_HOOK_INTR, trap);
}

template <bool Debugged>
inline void cpu::before_instruction(std::uint32_t pc, std::uint32_t size) {
    if (pc != next_pc_) {
        if (pc > next_pc_ && pc - if_then_start_ <= if_then_size_ && next_pc_ >= if_then_start_) {
            skip_to(pc);
        } else {
            clock.spend(branch_cost_.usual, branch_cost_.slack);
        }
    }
    if ((Debugged || clock.needs_attention() || clock.now() >= shortcuts_.next_try()) &&
        take_slow_path(pc)) {
        return;
    }
    const instruction_cost& found = cost_at(pc);
    pc_ = pc;
    next_pc_ = pc + size;
    branch_cost_ = found.if_taken;
    clock.spend(found.always.usual, found.always.slack);
    if (found.effect != side_effect::none) {
        take_side_effect(found.effect);
    }
}

// Unicorn calls no hook for an instruction that an IT block skips, so its cycles are added here.
void cpu::skip_to(std::uint32_t pc) {
    for (; next_pc_ < pc; next_pc_ += is_wide(halfword(next_pc_)) ? 4 : 2) {
        const cost fetch = cost_at(next_pc_).if_skipped;
        clock.spend(fetch.usual, fetch.slack);
    }
}

bool cpu::take_slow_path(std::uint32_t pc) {
    next_pc_ = pc;
    is_between_instructions_ = true;
    if (clock.needs_attention() && must_stop(pc)) {
        stop_at(pc);
        return true;
    }
    if (has_debugger() && pause_before(pc, !is_in_if_then(pc))) {
        return true;
    }
    is_between_instructions_ = false;
    if (clock.now() < shortcuts_.next_try() || !may_take_shortcuts()) {
        return false;
    }
    const shortcuts::leap leap =
        shortcuts_.before(pc, {clock.now(), clock.slack()}, clock.deadline(), !is_in_if_then(pc));
    clock.spend(leap.spent.cycles, leap.spent.slack);
    if (leap.pc) {
        stop_at(*leap.pc);
    }
    return leap.pc.has_value();
}

void cpu::stop_at(std::uint32_t pc) {
    next_pc_ = pc;
    stopped_ = true;
    engine_.stop();
}

inline const instruction_cost& cpu::cost_at(std::uint32_t pc) {
    return costs_.at(pc, [this](std::uint32_t missing) { return decode(missing); });
}

instruction_cost cpu::decode(std::uint32_t pc) const {
    instruction_cost found =
        cost_of(settings_.core, pc < first_ram ? flash_timing_ : fetch_timing{}, pc, halfword(pc),
                halfword(pc + 2));
    if (lacks_instruction(pc) || (found.effect == side_effect::none && may_fault(pc))) {
        found.effect = side_effect::may_fault;
    }
    return found;
}

instruction_set cpu::thumb(cpu& core) {
    return {[&core](std::uint32_t pc) { return core.describe(pc); }, plain_registers(),
            UC_ARM_REG_APSR_NZCV, is_in_thumb_state};
}

instruction cpu::describe(std::uint32_t pc) {
    const unsigned first = halfword(pc);
    const unsigned second = is_wide(first) ? halfword(pc + 2) : 0;
    const auto [always, if_taken, if_skipped, effect] = cost_at(pc);
    const reach changes =
        traps_division(first) || lacks_instruction(pc) ? reach{} : reach_of(pc, first, second);
    return {is_wide(first) ? 4U : 2U,
            changes,
            linearity_of(first, second),
            {always.usual, always.slack},
            {if_taken.usual, if_taken.slack},
            effect == side_effect::if_then ? guarded_by(first) : 0,
            always.usual != if_skipped.usual || always.slack != if_skipped.slack,
            must_align(changes, first, second)};
}

void cpu::take_side_effect(side_effect effect) {
    if (effect == side_effect::if_then) {
        if_then_start_ = next_pc_;
        if_then_size_ = 0;
        for (unsigned left = guarded_by(halfword(pc_)); left > 0; --left) {
            if_then_size_ += is_wide(halfword(if_then_start_ + if_then_size_)) ? 4 : 2;
        }
    } else if (effect == side_effect::send_event) {
        exceptions.state.event = true;
    } else if (effect == side_effect::exclusive_load) {
        may_hold_exclusive_ = true;
    } else if (effect == side_effect::may_fault) {
        check_instruction();
    } else if (exceptions.any_waiting()) {
        clock.request_attention();
    }
}

bool cpu::must_stop(std::uint32_t pc) {
    shortcuts_.interrupt();
    clock.ring_alarms();
    sync_if_needed();
    if (is_in_if_then(pc)) { // Unicorn cannot stop inside an IT block.
        return false;
    }
    const sc_core::sc_time quiet =
        std::min(keeper_.quantum(), sc_core::sc_time_to_pending_activity());
    clock.set_deadline(clock.cycle_at(tm16xx::now() + tm16xx::from_sc_time(quiet)));
    return control.reset_requested || preempting();
}

void cpu::resume_after(uc_err error) {
    constexpr unsigned yield = 0xBF10;
    constexpr unsigned wfe = 0xBF20;
    const std::uint32_t reached = engine_.read(UC_ARM_REG_PC);
    const unsigned opcode = halfword(pc_);
    const unsigned hint = opcode == 0xF3AF ? 0xBF00 | (halfword(pc_ + 2) << 4U & 0xF0U) : opcode;
    if (std::exchange(stopped_, false)) {
        if (control.reset_requested) {
            ++resets_requested_;
            reset();
        } else if (const auto number = preempting()) {
            enter_exception(*number);
        }
    } else if (reached >= first_exc_return && control.running != 0) {
        trap_.reset();
        return_from_exception(reached | 1U);
    } else if (const auto trap = std::exchange(trap_, std::nullopt)) {
        take_trap(*trap);
    } else if (error == UC_ERR_OK || hint == wfe) {
        sleep(hint == wfe);
    } else if (error != UC_ERR_INSN_INVALID || hint != yield) {
        report_error(error);
    }
}

void cpu::store_to_rom(std::uint32_t address, unsigned size, std::uint64_t value) {
    shortcuts_.note_access(clock.now());
    if (on_flash_store(address, size, value)) {
        memory_changed(address, size);
    } else {
        fault(fmt::format("write to {:#010x}, which is flash", address));
    }
}

std::uint32_t cpu::access(tlm::tlm_command command, std::uint32_t address, unsigned size,
                          std::uint32_t value) {
    if (is_bit_band(address) && settings_.core != core_kind::m0) {
        const std::uint32_t bit = address % bit_band_alias / 4;
        const std::uint32_t unit = (address & 0xF000'0000U) + bit / (8 * size) * size;
        const std::uint32_t mask = 1U << bit % (8 * size);
        const std::uint32_t old = access(tlm::TLM_READ_COMMAND, unit, size, 0);
        if (command == tlm::TLM_WRITE_COMMAND && !halted()) {
            access(command, unit, size, (value & 1U) != 0 ? old | mask : old & ~mask);
            memory_changed(unit, size);
        }
        return (old & mask) != 0 ? 1 : 0;
    }
    shortcuts_.note_access(clock.now());
    if (address - system_control::base < system_control::size) {
        check_privilege(command, address);
    }
    on_access(command, address);
    if (clock.needs_attention()) {
        clock.ring_alarms();
        sync_if_needed();
    }
    return halted() ? 0 : unicorn_cpu::access(command, address, size, value);
}

} // namespace tm16sim::cortex_m
