// This file implements reset, sleep, and exception entry and return, which Unicorn does not
// provide. It follows ARM's ARMv7-M Architecture Reference Manual.

#include "tm16sim/cortex_m/cpu.hpp"

#include <fmt/format.h>

#include <cstring>
#include <utility>

namespace tm16sim::cortex_m {

namespace {

constexpr std::array<int, 6> stacked_registers{UC_ARM_REG_R0, UC_ARM_REG_R1,  UC_ARM_REG_R2,
                                               UC_ARM_REG_R3, UC_ARM_REG_R12, UC_ARM_REG_LR};

/// Word indices and sizes in an exception's stack frame. Words 0 to 5 hold `stacked_registers`.
enum frame_word : unsigned {
    frame_pc = 6,
    frame_xpsr = 7,
    basic_words = 8,
    frame_fpscr = 24,
    float_words = 26,
};
using frame_words = std::array<std::uint32_t, float_words>;

constexpr std::uint32_t control_unprivileged = 1;
constexpr std::uint32_t control_process_stack = 2;
constexpr std::uint32_t control_float_in_use = 4;

constexpr std::uint32_t xpsr_exception = 0x1FF;
constexpr std::uint32_t xpsr_padded = 1U << 9U;
constexpr std::uint32_t xpsr_thumb = 1U << 24U;

constexpr std::uint32_t return_process_stack = 0x04;
constexpr std::uint32_t return_thread = 0x08;
constexpr std::uint32_t return_basic_frame = 0x10;

int float_register(unsigned word) {
    return word == frame_fpscr ? UC_ARM_REG_FPSCR
                               : UC_ARM_REG_S0 + static_cast<int>(word - basic_words);
}

} // namespace

void cpu::reset() {
    walker_.leave_all_handlers();
    left_block_.reset();
    trap_.reset();
    is_between_instructions_ = stopped_ = false;
    control.reset();
    control.vector_table = settings_.vector_table;
    on_reset();
    switch_mode(xpsr_thumb, 0);
    clear_exclusive();
    for (const int mask : {UC_ARM_REG_PRIMASK, UC_ARM_REG_BASEPRI, UC_ARM_REG_FAULTMASK}) {
        engine_.write(mask, 0);
    }
    const std::uint32_t table = control.vector_table;
    engine_.write(UC_ARM_REG_SP, (halfword(table) | halfword(table + 2) << 16U) & ~3U);
    engine_.write(UC_ARM_REG_LR, ~0U);
    jump(halfword(table + 4) | halfword(table + 6) << 16U);
}

void cpu::jump(std::uint32_t target) {
    next_pc_ = target & ~1U;
    if_then_size_ = 0;
    clock.request_attention();
}

int cpu::masked_priority(bool with_primask) const {
    const int running = exceptions.running_priority();
    const bool has_more_masks = settings_.core != core_kind::m0;
    if (has_more_masks && engine_.read(UC_ARM_REG_FAULTMASK) != 0) {
        return std::min(running, -1);
    }
    if (with_primask && engine_.read(UC_ARM_REG_PRIMASK) != 0) {
        return std::min(running, 0);
    }
    const auto base =
        static_cast<int>(has_more_masks ? engine_.read(UC_ARM_REG_BASEPRI) & 0xF0U : 0);
    return base == 0 ? running : std::min(running, exceptions.group_of(base));
}

std::optional<unsigned> cpu::preempting(bool with_primask) const {
    const auto number = exceptions.most_urgent();
    return number && exceptions.group_of(exceptions.priority_of(*number)) <
                         masked_priority(with_primask)
               ? number
               : std::nullopt;
}

void cpu::call_supervisor() {
    if (exceptions.group_of(exceptions.priority_of(nvic::svcall)) < masked_priority(true)) {
        enter_exception(nvic::svcall);
    } else {
        fault("SVC instruction while the SVCall exception is masked");
    }
}

// Unicorn has no API for the exclusive monitor, so we clear the monitor by executing a CLREX.
void cpu::clear_exclusive() {
    if (std::exchange(may_hold_exclusive_, false)) {
        engine::check(engine_.start(helper_code_address));
    }
}

std::uint8_t* cpu::stack_frame(std::uint32_t address, std::uint32_t size) {
    std::uint8_t* bytes =
        memory_.writable_at(address).bytes != nullptr ? engine_.bytes_at(address, size) : nullptr;
    if (bytes == nullptr) {
        fault(fmt::format("the stack is at {:#010x}, which is not in RAM", address));
    }
    return bytes;
}

// The model saves the FPU registers on entry. A real core with lazy stacking may save them later or
// never. The cycles for saving them therefore do not advance the clock, and are added only to its
// slack, which is the extra time of the worst case.
void cpu::enter_exception(unsigned number, bool chained) {
    const std::uint32_t mode = engine_.read(UC_ARM_REG_CONTROL);
    const std::uint32_t top = engine_.read(UC_ARM_REG_SP);
    const unsigned words = (mode & control_float_in_use) != 0 ? float_words : basic_words;
    const bool is_padded = top % 8 != 0 && (control.aligns_stack() || words == float_words);
    const std::uint32_t bottom = (top - 4 * words) & (is_padded ? ~7U : ~3U);
    std::uint8_t* const stack = stack_frame(bottom, 4 * words);
    const std::uint32_t vector = control.vector_table + 4 * number;
    const std::uint32_t handler = halfword(vector) | halfword(vector + 2) << 16U;
    if (handler % 2 == 0) {
        fault(fmt::format("{} has no handler in the vector table at {:#010x}",
                          nvic::name_of(number), control.vector_table));
    }
    if (halted()) {
        return;
    }

    note_interrupt(next_pc_);
    frame_words frame{};
    for (std::size_t n = 0; n < stacked_registers.size(); ++n) {
        frame[n] = engine_.read(stacked_registers[n]);
    }
    frame[frame_pc] = next_pc_;
    frame[frame_xpsr] = engine_.read(UC_ARM_REG_XPSR) | (is_padded ? xpsr_padded : 0);
    for (unsigned n = basic_words; n < words - 1; ++n) {
        frame[n] = engine_.read(float_register(n));
    }
    std::memcpy(stack, frame.data(), sizeof frame[0] * words);
    memory_changed(bottom, 4 * words);
    engine_.write(UC_ARM_REG_SP, bottom);
    engine_.write(UC_ARM_REG_LR,
                  0xFFFF'FFE1 | (words == basic_words ? return_basic_frame : 0) |
                      (control.running == 0 ? return_thread : 0) |
                      ((mode & control_process_stack) != 0 ? return_process_stack : 0));
    if (control.running == 0) {
        thread_pc_ = pc_;
        left_thread_mode_at_ = clock.time();
    }
    exceptions.activate(number);
    switch_mode(xpsr_thumb | number, mode & control_unprivileged);
    clear_exclusive();
    exceptions.state.event = true;
    jump(handler);

    const unsigned latency = settings_.core == core_kind::m0 ? 16 : 12;
    clock.spend((chained ? 6 : latency) + 2 * flash_timing_.wait_states, words - basic_words);
}

bool cpu::is_valid_return(std::uint32_t exc_return) const {
    const bool has_fpu = settings_.core == core_kind::m4;
    const bool is_nested = exceptions.state.active.count() > 1;
    switch (exc_return | (has_fpu ? return_basic_frame : 0)) {
    case 0xFFFF'FFF1:
        return is_nested;
    case 0xFFFF'FFF9:
    case 0xFFFF'FFFD:
        return !is_nested || control.may_leave_nested_for_thread();
    default:
        return false;
    }
}

void cpu::return_from_exception(std::uint32_t exc_return) {
    if (!is_valid_return(exc_return)) {
        fault(fmt::format("{} returns with {:#010x}, which is not a valid EXC_RETURN here",
                          nvic::name_of(control.running), exc_return));
        return;
    }
    clear_exclusive();
    const bool on_process_stack = (exc_return & return_process_stack) != 0;
    const int pointer = on_process_stack ? UC_ARM_REG_PSP : UC_ARM_REG_MSP;
    const std::uint32_t bottom = engine_.read(pointer);
    const unsigned words = (exc_return & return_basic_frame) != 0 ? basic_words : float_words;
    const std::uint8_t* const stack = stack_frame(bottom, 4 * words);
    if (stack == nullptr) {
        return;
    }
    frame_words frame{};
    std::memcpy(frame.data(), stack, sizeof frame[0] * words);
    const std::uint32_t xpsr = frame[frame_xpsr];
    const unsigned resumed = xpsr & xpsr_exception;
    if ((xpsr & xpsr_thumb) == 0 || resumed >= nvic::count ||
        (resumed == 0) != ((exc_return & return_thread) != 0)) {
        fault(fmt::format(
            "the exception's stack frame at {:#010x} is damaged: a stack may have overflowed",
            bottom));
        return;
    }

    for (std::size_t n = 0; n < stacked_registers.size(); ++n) {
        engine_.write(stacked_registers[n], frame[n]);
    }
    for (unsigned n = basic_words; n < words - 1; ++n) {
        engine_.write(float_register(n), frame[n]);
    }
    engine_.write(pointer, bottom + 4 * words + ((xpsr & xpsr_padded) != 0 ? 4 : 0));
    if (control.running != nvic::nmi && settings_.core != core_kind::m0) {
        engine_.write(UC_ARM_REG_FAULTMASK, 0);
    }
    exceptions.deactivate(control.running);
    walker_.leave_handler();
    switch_mode(xpsr & ~xpsr_padded, (engine_.read(UC_ARM_REG_CONTROL) & control_unprivileged) |
                                         (on_process_stack ? control_process_stack : 0) |
                                         (words == float_words ? control_float_in_use : 0));
    jump(frame[frame_pc]);
    pc_ = next_pc_;
    exceptions.state.event = true;

    if (const auto number = preempting()) {
        enter_exception(*number, true);
    } else if (resumed == 0 && control.sleeps_on_exit()) {
        sleep(false);
    } else {
        clock.spend(10 + flash_timing_.wait_states, 2 + words - basic_words);
    }
}

// Unicorn treats our writes to CONTROL like an MSR instruction: only privileged code may write the
// register, and only thread mode may select the stack. We therefore enter handler mode to gain
// privilege, and then thread mode to select the stack, before we set the wanted mode. Unicorn
// notices the new mode only when the flags in APSR are written, so we write them last.
void cpu::switch_mode(std::uint32_t xpsr, std::uint32_t control_bits) {
    engine_.write(UC_ARM_REG_IPSR, nvic::nmi);
    engine_.write(UC_ARM_REG_CONTROL, 0);
    engine_.write(UC_ARM_REG_IPSR, 0);
    engine_.write(UC_ARM_REG_CONTROL, control_bits & control_process_stack);
    engine_.write(UC_ARM_REG_XPSR_NZCVQG, xpsr);
    engine_.write(UC_ARM_REG_CONTROL, control_bits);
    engine_.write(UC_ARM_REG_APSR_NZCV, xpsr);
    control.running = xpsr & xpsr_exception;
}

// A pending interrupt wakes the core from WFI even if PRIMASK keeps its handler from running.
void cpu::sleep(bool until_event) {
    if (control.sleeps_deeply()) {
        on_deep_sleep();
    }
    is_between_instructions_ = true;
    for (;; clock.sleep()) {
        clock.ring_alarms();
        sync_with_kernel();
        pause_if_idle();
        if (halted() || (until_event && std::exchange(exceptions.state.event, false)) ||
            preempting(until_event)) {
            return;
        }
    }
}

std::uint32_t cpu::pc_to_report() const {
    const bool briefly = clock.time() - left_thread_mode_at_ < std::chrono::milliseconds{10};
    return control.running != 0 && briefly && !is_stuck() ? thread_pc_ : pc_;
}

bool cpu::is_stuck() const {
    constexpr unsigned jump_to_self = 0xE7FE;
    const bool loops = halfword(pc_) == jump_to_self;
    return loops && (control.running != 0 || masked_priority(true) <= 0);
}

} // namespace tm16sim::cortex_m
