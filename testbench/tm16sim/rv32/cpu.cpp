#include "tm16sim/rv32/cpu.hpp"

#include <fmt/format.h>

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
        return "ecall, which nothing here answers";
    default:
        return fmt::format("exception {}", cause);
    }
}

} // namespace

cpu::cpu(const sc_core::sc_module_name& name, std::uint32_t entry, std::uint32_t clock_hz,
         tm16xx::picoseconds quantum)
    : unicorn_cpu{name, {UC_ARCH_RISCV, UC_MODE_RISCV32, UC_CPU_RISCV32_SIFIVE_E31}, quantum},
      period_{1.0 / clock_hz, sc_core::SC_SEC} {
    pc_ = entry;
}

void cpu::execute() {
    map_memories({{pc_}});
    add_hooks();
    while (!halted()) {
        const uc_err error = uc_emu_start(engine(), pc_, 0, 0, 0);
        if (halted()) {
            break;
        }
        const std::uint32_t next_pc = read_register(UC_RISCV_REG_PC);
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
    const uc_cb_hookintr_t exception = [](uc_engine*, std::uint32_t cause, void* self) {
        call_back<cpu>(self,
                       [&](cpu& hart) { hart.fault(describe_exception(cause, hart.fetch())); });
    };
    add_hook(UC_HOOK_CODE, code);
    add_hook(UC_HOOK_INTR, exception);
}

void cpu::before_instruction(std::uint32_t pc) {
    pc_ = pc;
    if (keeper_.need_sync()) {
        keeper_.catch_up();
    }
    if (take_interrupt()) {
        return;
    }
    if (const std::uint32_t instruction = fetch(); (instruction & opcode_mask) == system_opcode) {
        system_instruction(instruction);
    }
    keeper_.inc(period_);
    ++instructions_;
}

std::uint32_t cpu::fetch() const {
    const std::uint8_t* bytes = bytes_at(pc_, 2);
    if (bytes == nullptr) {
        return 0;
    }
    const std::uint32_t low = bytes[0] + bytes[1] * 0x100U;
    const bool compressed = (low & 3U) != 3;
    if (compressed || bytes_at(pc_, 4) == nullptr) {
        return low;
    }
    return low + bytes[2] * 0x10000U + bytes[3] * 0x1000000U;
}

} // namespace tm16sim::rv32
