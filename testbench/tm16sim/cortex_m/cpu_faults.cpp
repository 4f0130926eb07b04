// This file detects the core's faults and composes their messages. Unicorn reports some faults
// itself. The faults that Unicorn misses are checked here before the instruction runs.

#include "tm16sim/cortex_m/cpu.hpp"
#include "tm16sim/cortex_m/instruction_reach.hpp"

#include <fmt/format.h>

#include <string_view>

namespace tm16sim::cortex_m {
namespace {

bool is_floating_point(unsigned first, unsigned second) {
    return (first & 0xFC00U) == 0xEC00 && (second & 0xE00U) == 0xA00;
}

/// Unicorn's Cortex-M0 accepts some ARMv7-M features that a real Cortex-M0 lacks. If the
/// instruction with the halfwords `first` and `second` uses such a feature, returns the feature's
/// name. Otherwise returns an empty string.
std::string_view armv7_feature(unsigned first, unsigned second) {
    if ((first & 0xF500U) == 0xB100) {
        return (first & 0x800U) != 0 ? "CBNZ" : "CBZ";
    }
    if ((first & 0xFF00U) == 0xBF00 && (first & 0xFU) != 0) {
        return "IT";
    }
    const bool is_msr_or_mrs =
        ((first & 0xFFF0U) == 0xF380 || first == 0xF3EF) && (second & 0xD000U) == 0x8000;
    const unsigned special_register = is_msr_or_mrs ? second & 0xFFU : 0;
    if (special_register == 17 || special_register == 18) {
        return "BASEPRI";
    }
    const bool is_cps_on_faultmask = (first & 0xFFEDU) == 0xB661;
    return special_register == 19 || is_cps_on_faultmask ? "FAULTMASK" : "";
}

std::string jump_to_no_code(std::uint32_t target) {
    return fmt::format("jump to {:#010x}, where there is no code", target);
}

std::string jump_to_even_address(std::uint32_t target) {
    return fmt::format(
        "jump to the even address {:#010x}, probably through a null or damaged function pointer",
        target);
}

} // namespace

bool cpu::must_align(const reach& changes, unsigned first, unsigned second) const {
    const register_sum& address = changes.address;
    // An aligned offset from zero or from SP needs no check. On a real core, SP is always
    // word-aligned, because its two lowest bits are fixed at zero.
    const bool is_known_to_be_aligned = (address.first == 0 || address.first == UC_ARM_REG_SP) &&
                                        address.second == 0 && address.constant % changes.unit == 0;
    return changes.unit > 1 && !is_known_to_be_aligned &&
           (control.traps_unaligned() || always_needs_alignment(first, second));
}

bool cpu::traps_division(unsigned first) const {
    return (first & 0xFFD0U) == 0xFB90 && control.traps_division_by_zero();
}

bool cpu::lacks_instruction(std::uint32_t pc) const {
    return settings_.core == core_kind::m0 &&
           !armv7_feature(halfword(pc), halfword(pc + 2)).empty();
}

bool cpu::may_fault(std::uint32_t pc) const {
    const unsigned first = halfword(pc);
    const unsigned second = halfword(pc + 2);
    return must_align(reach_of(pc, first, second), first, second) || traps_division(first) ||
           (is_floating_point(first, second) && control.fpu_access() != access_right::full);
}

void cpu::check_instruction() {
    const instruction& next = program_.at(pc_);
    if (next.changes.kind == reach::anything) {
        const unsigned first = halfword(pc_);
        const unsigned second = halfword(pc_ + 2);
        if (lacks_instruction(pc_)) {
            fault(
                fmt::format("illegal instruction {:#06x}: the Cortex-M0 has no {}. This code seems "
                            "to be built for another core; check --mcu, and the -mcpu of every "
                            "object and library",
                            first, armv7_feature(first, second)));
        } else if (traps_division(first) && engine_.read(register_id(second & 0xFU)) == 0) {
            fault("division by zero, which is a fault because DIV_0_TRP in SCB_CCR is set");
        } else if (is_floating_point(first, second) && control.fpu_access() != access_right::full &&
                   (control.fpu_access() != access_right::privileged || !is_privileged())) {
            fault(settings_.core == core_kind::m4
                      ? "floating-point instruction while the FPU is off. Give full access to CP10 "
                        "and CP11 in SCB_CPACR first, as SystemInit() usually does"
                      : "floating-point instruction on a core that has no FPU");
        }
    }
    if (!next.must_align || halted()) {
        return;
    }
    if (const std::uint32_t address = next.changes.address.value_in(engine_);
        (address & (next.changes.unit - 1)) != 0) {
        fault(fmt::format(
            "unaligned access to {:#010x}: {}", address,
            settings_.core == core_kind::m0 ? "the Cortex-M0 allows none"
            : always_needs_alignment(halfword(pc_), halfword(pc_ + 2))
                ? "a multi-word or floating-point access needs an address that is a multiple of 4"
                : "this is a fault because UNALIGN_TRP in SCB_CCR is set"));
    }
}

bool cpu::is_privileged() const {
    return control.running != 0 || (engine_.read(UC_ARM_REG_CONTROL) & 1U) == 0;
}

void cpu::check_privilege(tlm::tlm_command command, std::uint32_t address) {
    if (!is_privileged() && !control.is_open_to_unprivileged(address)) {
        fault(fmt::format("bus error: unprivileged code may not {} the core's register {:#010x}",
                          command == tlm::TLM_READ_COMMAND ? "read" : "write", address));
    }
}

// `trap` is an exception number of QEMU, on which Unicorn is built.
void cpu::take_trap(std::uint32_t trap) {
    switch (trap) {
    case 2:
        call_supervisor();
        break;
    case 3:
        fault(jump_to_no_code(engine_.read(UC_ARM_REG_PC)));
        break;
    case 4:
    case 22:
        fault("unaligned access");
        break;
    case 7:
        fault(halfword(pc_) == 0xBEAB ? "a semihosting call, which needs a debugger. With Keil, "
                                        "choose MicroLIB or retarget printf"
                                      : "breakpoint");
        break;
    case 17:
        fault("an instruction for a coprocessor that this core does not have");
        break;
    case 18:
        fault(jump_to_even_address(engine_.read(UC_ARM_REG_PC)));
        break;
    default:
        fault(fmt::format("the emulator's internal exception {}", trap));
    }
}

void cpu::report_error(uc_err error) {
    const std::uint32_t reached = engine_.read(UC_ARM_REG_PC);
    if (error == UC_ERR_FETCH_PROT && memory_.writable_at(reached).bytes != nullptr) {
        fault(fmt::format("jump to {:#010x} in the core-coupled RAM, which cannot hold code",
                          reached));
    } else if (error == UC_ERR_FETCH_PROT || error == UC_ERR_FETCH_UNMAPPED) {
        fault(jump_to_no_code(reached));
    } else if (error != UC_ERR_INSN_INVALID) {
        fault(uc_strerror(error));
    } else if (!is_in_thumb_state(engine_)) {
        fault(jump_to_even_address(reached));
    } else {
        fault(fmt::format("illegal instruction {:#06x}; check that --mcu names the part that the "
                          "firmware was built for",
                          halfword(pc_)));
    }
}

} // namespace tm16sim::cortex_m
