#include "tm16sim/rv32/cpu.hpp"

#include "tm16sim/rv32/decoder.hpp"

#include <fmt/format.h>

#include <numeric>
#include <utility>

namespace tm16sim::rv32 {
namespace {

constexpr std::uint32_t opcode_mask = 0x7F;
constexpr std::uint32_t system_opcode = 0x73;

std::string describe_exception(std::uint32_t cause, std::uint32_t instruction) {
    switch (cause) {
    case 2:
        return fmt::format("illegal instruction {:#06x}", instruction);
    case 4:
    case 6:
        return "misaligned atomic access";
    case 8:
    case 11:
        return "ecall, which this SoC does not support";
    default:
        return fmt::format("exception {}", cause);
    }
}

} // namespace

cpu::cpu(const sc_core::sc_module_name& name, std::uint32_t entry, std::uint32_t clock_hz,
         tm16xx::picoseconds quantum)
    : unicorn_cpu{name,
                  {UC_ARCH_RISCV, UC_MODE_RISCV32, UC_CPU_RISCV32_SIFIVE_E31},
                  rv32imc(*this),
                  {UC_RISCV_REG_SP, UC_RISCV_REG_RA, UC_RISCV_REG_S0, 2, 8, effect_on_stack},
                  quantum},
      entry_{entry}, period_{1.0 / clock_hz, sc_core::SC_SEC} {
    pc_ = entry;
}

instruction_set cpu::rv32imc(const cpu& hart) {
    std::vector<int> registers(31);
    std::iota(registers.begin(), registers.end(), int{UC_RISCV_REG_X1});
    return {[&hart](std::uint32_t pc) { return decode(hart.fetch(pc)); }, registers};
}

void cpu::prepare() {
    map_memories({{pc_}});
    ram_ = engine_.memories().front();
    add_hooks();
}

void cpu::execute() {
    while (!halted()) {
        const uc_err error = engine_.start(pc_);
        update_local_time();
        deadline_ = 0;
        if (halted()) {
            break;
        }
        const std::uint32_t next_pc = engine_.read(UC_RISCV_REG_PC);
        if (error == UC_ERR_OK) {
            pc_ = next_pc;
            wait_for_interrupt();
        } else if (error == UC_ERR_FETCH_PROT || error == UC_ERR_FETCH_UNMAPPED) {
            fault(fmt::format("jump to {:#010x}, which is not in RAM", next_pc));
        } else {
            fault(error == UC_ERR_INSN_INVALID ? "ebreak" : uc_strerror(error));
        }
    }
}

void cpu::add_hooks() {
    const uc_cb_hookcode_t code = [](uc_engine*, std::uint64_t pc, std::uint32_t, void* self) {
        call_back<cpu>(self,
                       [&](cpu& hart) { hart.before_instruction(static_cast<std::uint32_t>(pc)); });
    };
    const uc_cb_hookcode_t debugged = [](uc_engine*, std::uint64_t pc, std::uint32_t, void* self) {
        call_back<cpu>(self, [&](cpu& hart) {
            hart.pc_ = static_cast<std::uint32_t>(pc);
            hart.before_special_instruction();
        });
    };
    const uc_cb_hookintr_t exception = [](uc_engine*, std::uint32_t cause, void* self) {
        call_back<cpu>(
            self, [&](cpu& hart) { hart.fault(describe_exception(cause, hart.fetch(hart.pc_))); });
    };
    add_hook(UC_HOOK_CODE, has_debugger() ? debugged : code);
    add_hook(UC_HOOK_INTR, exception);
}

// This runs for every instruction, so the common case only counts the instruction.
inline void cpu::before_instruction(std::uint32_t pc) {
    pc_ = pc;
    if (instructions_ < deadline_ && instructions_ < shortcuts_.next_try() &&
        pc - ram_.start < ram_.size &&
        (ram_.bytes[pc - ram_.start] & opcode_mask) != system_opcode) {
        ++instructions_;
    } else {
        before_special_instruction();
    }
}

/// Handles an instruction that may need more than being counted. The reason may be a kernel event,
/// a debugger, a SYSTEM opcode, or an attempt to skip ahead (see unicorn/shortcuts.hpp).
void cpu::before_special_instruction() {
    if ((instructions_ >= deadline_ && check_for_events()) ||
        (has_debugger() && pause_before(pc_))) {
        return;
    }
    if (instructions_ >= shortcuts_.next_try() && may_take_shortcuts()) {
        const shortcuts::leap leap = shortcuts_.before(pc_, {instructions_}, deadline_);
        instructions_ += leap.spent.cycles;
        if (leap.pc) {
            engine_.write(UC_RISCV_REG_PC, *leap.pc);
            return;
        }
    }
    if (const std::uint32_t code = fetch(pc_); (code & opcode_mask) == system_opcode) {
        update_local_time();
        system_instruction(code);
        deadline_ = 0;
    }
    ++instructions_;
}

/// Synchronises with the kernel if necessary, takes a pending interrupt, and otherwise computes the
/// next `deadline_`. Returns true if it has taken an interrupt.
bool cpu::check_for_events() {
    shortcuts_.interrupt();
    update_local_time();
    if (keeper_.need_sync()) {
        keeper_.catch_up();
    }
    if (take_interrupt()) {
        return true;
    }
    sc_core::sc_time quiet = lines_are_held() ? sc_core::SC_ZERO_TIME : keeper_.time_left();
    if (enabled_interrupts_ != 0) {
        quiet = std::min(quiet, sc_core::sc_time_to_pending_activity() - keeper_.get_local_time());
    }
    deadline_ = instructions_ + (quiet.value() + period_.value() - 1) / period_.value();
    return false;
}

/// Advances the local time by the duration of the instructions that have run since the last call.
void cpu::update_local_time() {
    const std::uint64_t untimed = instructions_ - std::exchange(timed_instructions_, instructions_);
    keeper_.inc(sc_core::sc_time::from_value(untimed * period_.value()));
}

std::uint32_t cpu::access(tlm::tlm_command command, std::uint32_t address, unsigned size,
                          std::uint32_t value) {
    update_local_time();
    deadline_ = 0;
    shortcuts_.note_access(instructions_);
    if (on_access) {
        on_access(command, address, keeper_.get_current_time());
    }
    return unicorn_cpu::access(command, address, size, value);
}

std::uint32_t cpu::fetch(std::uint32_t pc) const {
    const std::uint32_t low = engine_.halfword(pc);
    return (low & 3U) != 3 ? low : low | engine_.halfword(pc + 2) << 16U;
}

} // namespace tm16sim::rv32
