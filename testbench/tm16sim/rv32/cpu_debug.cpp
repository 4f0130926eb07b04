// The part of the RISC-V core that serves a debugger: the register layout, halting and reset.

#include "tm16sim/rv32/cpu.hpp"

#include <fmt/format.h>

namespace tm16sim::rv32 {
namespace {

debug::register_layout make_layout() {
    constexpr std::string_view core = "org.gnu.gdb.riscv.cpu";
    constexpr std::string_view csr = "org.gnu.gdb.riscv.csr";
    debug::register_layout layout{"riscv:rv32", {}};
    for (int n = 0; n < 32; ++n) {
        layout.registers.push_back({fmt::format("x{}", n), core, UC_RISCV_REG_X0 + n,
                                    n == 1   ? "code_ptr"
                                    : n == 2 ? "data_ptr"
                                             : "int32"});
    }
    layout.registers.insert(layout.registers.end(), {{"pc", core, UC_RISCV_REG_PC, "code_ptr"},
                                                     {"mstatus", csr, UC_RISCV_REG_MSTATUS},
                                                     {"mie", csr, UC_RISCV_REG_MIE},
                                                     {"mtvec", csr, UC_RISCV_REG_MTVEC},
                                                     {"mscratch", csr, UC_RISCV_REG_MSCRATCH},
                                                     {"mepc", csr, UC_RISCV_REG_MEPC},
                                                     {"mcause", csr, UC_RISCV_REG_MCAUSE}});
    return layout;
}

} // namespace

const debug::register_layout& cpu::layout() const {
    static const debug::register_layout registers = make_layout();
    return registers;
}

void cpu::write_core_register(int id, std::uint64_t value) {
    if (id != UC_RISCV_REG_X0) {
        engine_.write(id, static_cast<std::uint32_t>(value));
    }
    csrs_changed_ = true;
    deadline_ = 0;
}

bool cpu::is_stuck() const {
    const std::uint32_t code = fetch(pc_);
    const bool jumps_to_itself = code == 0xA001 || code == 0x6F;
    return jumps_to_itself && enabled_interrupts_ == 0 && !halted();
}

// Without a debugger, an instruction does not see an interrupt line that changes at the
// instruction's own time stamp. During a halt, however, the kernel runs the delta cycles of that
// time stamp. The lines' state is saved before the halt, so that the instruction still sees it.
void cpu::wait_for_kernel() {
    update_local_time();
    keeper_.catch_up();
    if (!lines_are_held()) {
        held_lines_ = pending_interrupts();
        held_at_ = keeper_.get_current_time();
    }
    deadline_ = 0;
}

void cpu::install(const firmware_image& program) {
    entry_ = program.entry;
    on_install(program);
}

void cpu::restart_at(std::uint32_t pc) {
    pc_ = pc;
    deadline_ = 0;
}

void cpu::reset() {
    for (const debug::register_info& each : layout().registers) {
        if (each.id != UC_RISCV_REG_PC) {
            write_core_register(each.id, 0);
        }
    }
    walker_.leave_all_handlers();
    restart_at(entry_);
    on_reset();
    memory_changed(ram_.start, ram_.size);
}

} // namespace tm16sim::rv32
