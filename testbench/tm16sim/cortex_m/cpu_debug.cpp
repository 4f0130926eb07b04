// This file gives a debugger access to the core: it reads and writes registers, and restarts
// execution at a new address.

#include "tm16sim/cortex_m/cpu.hpp"

#include "tm16sim/cortex_m/instruction_reach.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace tm16sim::cortex_m {
namespace {

debug::register_layout make_layout(core_kind kind) {
    constexpr std::string_view core = "org.gnu.gdb.arm.m-profile";
    constexpr std::string_view system = "org.gnu.gdb.arm.m-system";
    constexpr std::string_view fpu = "org.gnu.gdb.arm.vfp";
    std::vector<debug::register_info> all;
    for (unsigned n = 0; n <= 12; ++n) {
        all.push_back({fmt::format("r{}", n), core, register_id(n)});
    }
    all.insert(all.end(), {{"sp", core, UC_ARM_REG_SP, "data_ptr"},
                           {"lr", core, UC_ARM_REG_LR},
                           {"pc", core, UC_ARM_REG_PC, "code_ptr"},
                           {"xpsr", core, UC_ARM_REG_XPSR},
                           {"msp", system, UC_ARM_REG_MSP, "data_ptr"},
                           {"psp", system, UC_ARM_REG_PSP, "data_ptr"},
                           {"primask", system, UC_ARM_REG_PRIMASK},
                           {"control", system, UC_ARM_REG_CONTROL}});
    if (kind != core_kind::m0) {
        all.insert(all.end(), {{"basepri", system, UC_ARM_REG_BASEPRI},
                               {"faultmask", system, UC_ARM_REG_FAULTMASK}});
    }
    if (kind == core_kind::m4) {
        for (int n = 0; n < 16; ++n) {
            all.push_back({fmt::format("d{}", n), fpu, UC_ARM_REG_D0 + n, "ieee_double", 8});
        }
        all.push_back({"fpscr", fpu, UC_ARM_REG_FPSCR});
    }
    return {"arm", std::move(all)};
}

/// If `id` is one of the FPU registers D0 to D15, returns the ID of the S register that holds its
/// lower half. For any other register, returns 0.
int lower_half_of(int id) {
    return id >= UC_ARM_REG_D0 && id <= UC_ARM_REG_D15 ? UC_ARM_REG_S0 + 2 * (id - UC_ARM_REG_D0)
                                                       : 0;
}

/// While this object exists, an unprivileged core is put in handler mode, which is always
/// privileged. This is needed because Unicorn gives access to the special registers, such as MSP,
/// only while the core is privileged. If `id` is not such a register, the object does nothing.
class privilege {
public:
    privilege(engine& core, int id, bool has_it)
        : core_{core}, lent_{!has_it && (id == UC_ARM_REG_MSP || id == UC_ARM_REG_PSP ||
                                         id == UC_ARM_REG_PRIMASK || id == UC_ARM_REG_BASEPRI ||
                                         id == UC_ARM_REG_FAULTMASK)} {
        set_exception(nvic::nmi);
    }
    privilege(const privilege&) = delete;
    privilege& operator=(const privilege&) = delete;
    ~privilege() { set_exception(0); }

private:
    void set_exception(std::uint32_t number) {
        if (lent_) {
            uc_reg_write(core_.handle(), UC_ARM_REG_IPSR, &number);
        }
    }

    engine& core_;
    bool lent_;
};

} // namespace

const debug::register_layout& cpu::layout() const {
    if (layout_.registers.empty()) {
        layout_ = make_layout(settings_.core);
    }
    return layout_;
}

std::uint64_t cpu::read_core_register(int id) {
    if (const int half = lower_half_of(id); half != 0) {
        return engine_.read(half) | std::uint64_t{engine_.read(half + 1)} << 32U;
    }
    const privilege lent{engine_, id, is_privileged()};
    return engine_.read(id);
}

void cpu::write_core_register(int id, std::uint64_t value) {
    const auto low = static_cast<std::uint32_t>(value);
    if (const int half = lower_half_of(id); half != 0) {
        engine_.write(half, low);
        engine_.write(half + 1, static_cast<std::uint32_t>(value >> 32U));
    } else if (id == UC_ARM_REG_CONTROL) {
        switch_mode(engine_.read(UC_ARM_REG_XPSR), low);
    } else {
        // A debugger may change only the flags of xPSR, because the other fields must stay
        // consistent with the NVIC.
        const privilege lent{engine_, id, is_privileged()};
        engine_.write(id == UC_ARM_REG_XPSR ? UC_ARM_REG_APSR_NZCV : id, low);
    }
    clock.request_attention();
}

const debug::code_path* cpu::path_of_cause() {
    return clock.is_ringing() ? clock.cause_of_alarm() : walker_.walk(position());
}

// A peripheral's alarm (a timed callback, see `cycle_clock`) may have become due during this
// instruction, and not have run yet. The kernel must not advance beyond that alarm's time, or the
// alarm would change its pins too late.
void cpu::wait_for_kernel() {
    sync_with_kernel_at(clock.time_of(std::min(clock.now(), clock.next_alarm())));
}

// The user may make GDB call a firmware function while the core is halted inside an IT block. After
// the call, GDB resumes at the halted instruction, and the state of the IT block must be restored.
void cpu::restart_at(std::uint32_t pc) {
    if (is_in_if_then(position())) {
        left_block_ = {position(), if_then_start_, if_then_size_};
    }
    jump(pc);
    is_between_instructions_ = false;
    unsigned state = 0;
    if (left_block_ && left_block_->pc == pc) {
        if_then_start_ = left_block_->start;
        if_then_size_ = left_block_->size;
        left_block_.reset();
        state = halfword(if_then_start_ - 2) & 0xFFU;
        for (std::uint32_t at = if_then_start_; at < pc; at += is_wide(halfword(at)) ? 4 : 2) {
            state = (state & 0xE0U) | (state << 1U & 0x1FU);
        }
    }
    constexpr std::uint32_t if_then_bits = 0x0600'FC00;
    constexpr std::uint32_t thumb_bit = 1U << 24U;
    switch_mode((engine_.read(UC_ARM_REG_XPSR) & ~if_then_bits) | thumb_bit | (state & 3U) << 25U |
                    (state >> 2U) << 10U,
                engine_.read(UC_ARM_REG_CONTROL));
}

} // namespace tm16sim::cortex_m
