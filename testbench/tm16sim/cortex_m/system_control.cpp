#include "tm16sim/cortex_m/system_control.hpp"

#include <utility>

namespace tm16sim::cortex_m {

namespace {

enum system_register : std::uint32_t {
    dwt_ctrl = 0x1000,
    dwt_cyccnt = 0x1004,
    syst_csr = 0xE010,
    syst_rvr = 0xE014,
    syst_cvr = 0xE018,
    nvic_iser = 0xE100,
    nvic_icer = 0xE180,
    nvic_ispr = 0xE200,
    nvic_icpr = 0xE280,
    nvic_iabr = 0xE300,
    nvic_ipr = 0xE400,
    cpuid = 0xED00,
    icsr = 0xED04,
    vtor = 0xED08,
    aircr = 0xED0C,
    shpr = 0xED18,
    demcr = 0xEDFC,
    stir = 0xEF00,
    fpccr = 0xEF34,
};

constexpr std::uint32_t tick_enable = 1;
constexpr std::uint32_t tick_interrupt = 2;
constexpr std::uint32_t tick_on_core_clock = 4;
constexpr std::uint32_t tick_count_flag = 1U << 16U;
constexpr std::uint32_t tick_max = 0xFF'FFFF;

/// The STM32 gives SysTick an eighth of the core's clock for its reference.
cycles tick_period(std::uint32_t control) {
    return (control & tick_on_core_clock) != 0 ? 1 : 8;
}

/// The exception whose priority is the first byte of this register.
std::optional<unsigned> first_priority_at(std::uint32_t offset) {
    if (offset >= nvic_ipr && offset < nvic_ipr + nvic::count - nvic::first_irq) {
        return nvic::first_irq + offset - nvic_ipr;
    }
    return offset >= shpr && offset < shpr + 12 ? std::optional{4 + offset - shpr} : std::nullopt;
}

/// The exception of bit 0 in one of the NVIC's registers with a bit for each.
unsigned first_bit_at(std::uint32_t offset) {
    return nvic::first_irq + offset % 0x80 * 8;
}

} // namespace

system_control::system_control(const sc_core::sc_module_name& name, core_kind core,
                               cycle_clock& clock, nvic& exceptions)
    : word_registers{name, size}, core_{core}, clock_{clock}, exceptions_{exceptions} {}

void system_control::reset() {
    constexpr std::array<std::uint32_t, 3> ids{0x410C'C200, 0x411F'C231, 0x410F'C241};
    stored_ = {{cpuid, ids.at(static_cast<std::size_t>(core_))}, {fpccr, 0xC000'0000}};
    exceptions_.state = {};
    running = tick_control_ = tick_reload_ = 0;
    reset_requested = false;
    restart_tick(0);
}

std::string_view system_control::name_of(std::uint32_t address) {
    const std::uint32_t offset = address - base;
    return offset < dwt_ctrl                          ? "the ITM"
           : offset == dwt_cyccnt                     ? "the cycle counter"
           : offset >= syst_csr && offset <= syst_cvr ? "SysTick"
                                                      : "";
}

std::optional<std::uint32_t> system_control::read(const access& part) {
    switch (part.offset) {
    case syst_csr:
        return std::exchange(tick_control_, tick_control_ & ~tick_count_flag);
    case syst_rvr:
        return tick_reload_;
    case syst_cvr:
        return tick_count();
    case dwt_cyccnt:
        return cycle_count();
    case icsr:
        return interrupt_status();
    case vtor:
        return core_ == core_kind::m0 ? 0 : vector_table;
    case aircr:
        return 0xFA05'0000 | exceptions_.state.grouping << 8U;
    default:
        return read_exceptions(part.offset);
    }
}

bool system_control::write(const access& part, std::uint32_t value) {
    clock_.nudge();
    cycle_count();
    const std::uint32_t count = tick_count();
    switch (part.offset) {
    case syst_csr:
        // Setting the interrupt enable of a running counter must not disturb its phase.
        value = (tick_control_ & ~(part.mask & 7U)) | (value & 7U);
        if (((std::exchange(tick_control_, value) ^ value) & ~tick_interrupt) != 0) {
            restart_tick(count);
        }
        break;
    case syst_rvr:
        if (count != 0 && tick_alarm_.is_set()) {
            tick_since_ = clock_.now() - (clock_.now() - tick_since_) % tick_period(tick_control_);
            tick_start_ = count;
        }
        tick_reload_ = ((tick_reload_ & ~part.mask) | value) & tick_max;
        if (count == 0) {
            restart_tick(0);
        }
        break;
    case syst_cvr:
        tick_control_ &= ~tick_count_flag;
        restart_tick(0);
        break;
    case vtor:
        vector_table = core_ == core_kind::m0 ? vector_table : value & ~0x7FU;
        break;
    case aircr:
        if (value >> 16U == 0x05FA) {
            exceptions_.state.grouping = core_ == core_kind::m0 ? 0 : value >> 8U & 7U;
            reset_requested = (value & 4U) != 0;
        }
        break;
    default:
        write_exceptions(part, value);
    }
    return true;
}

std::uint32_t system_control::interrupt_status() const {
    const nvic::registers& state = exceptions_.state;
    return running | (state.active.count() == 1 ? 1U << 11U : 0) |
           exceptions_.most_urgent().value_or(0) << 12U |
           ((state.pending >> nvic::first_irq).any() ? 1U << 22U : 0) |
           (state.pending[nvic::systick] ? 1U << 26U : 0) |
           (state.pending[nvic::pendsv] ? 1U << 28U : 0);
}

std::uint32_t system_control::read_exceptions(std::uint32_t offset) {
    const nvic::registers& state = exceptions_.state;
    std::uint32_t value = 0;
    if (const auto first = first_priority_at(offset)) {
        for (unsigned byte = 0; byte < 4; ++byte) {
            value |= std::uint32_t{state.priority[*first + byte]} << 8 * byte;
        }
    } else if (offset >= nvic_iser && offset < nvic_iabr + 0x80) {
        const auto& bits = offset < nvic_ispr   ? state.enabled
                           : offset < nvic_iabr ? state.pending
                                                : state.active;
        value = static_cast<std::uint32_t>(
            (bits >> first_bit_at(offset) & std::bitset<nvic::count>{0xFFFF'FFFF}).to_ulong());
    } else if (const auto found = stored_.find(offset); found != stored_.end()) {
        value = found->second;
    }
    return value;
}

void system_control::write_exceptions(const access& part, std::uint32_t value) {
    const auto has = [value](unsigned bit) { return (value >> bit & 1U) != 0; };
    if (const auto first = first_priority_at(part.offset)) {
        const unsigned implemented = core_ == core_kind::m0 ? 0xC0 : 0xF0;
        for (unsigned byte = 0; byte < 4; ++byte) {
            if ((part.mask >> 8 * byte & 1U) != 0) {
                exceptions_.state.priority[*first + byte] =
                    static_cast<std::uint8_t>(value >> 8 * byte & implemented);
            }
        }
    } else if (part.offset >= nvic_iser && part.offset < nvic_iabr) {
        for (unsigned bit = 0, number = first_bit_at(part.offset); bit < 32 && number < nvic::count;
             ++bit, ++number) {
            if (has(bit) && part.offset < nvic_ispr) {
                exceptions_.state.enabled.set(number, part.offset < nvic_icer);
            } else if (has(bit)) {
                part.offset < nvic_icpr ? exceptions_.pend(number) : exceptions_.unpend(number);
            }
        }
    } else if (part.offset == icsr) {
        for (const auto& [number, bit] :
             {std::pair{nvic::systick, 26U}, {nvic::pendsv, 28U}, {nvic::nmi, 31U}}) {
            if (has(bit)) {
                exceptions_.pend(number);
            } else if (has(bit - 1) && number != nvic::nmi) {
                exceptions_.unpend(number);
            }
        }
    } else if (part.offset == stir && value < nvic::count - nvic::first_irq) {
        exceptions_.pend(nvic::first_irq + value);
    } else if (part.offset != cpuid) {
        stored_[part.offset] = (stored_[part.offset] & ~part.mask) | value;
    }
}

// From zero, the counter takes one period to reload.
std::uint32_t system_control::tick_count() const {
    if (!tick_alarm_.is_set()) {
        return tick_start_;
    }
    const auto ticks =
        static_cast<std::uint32_t>((clock_.now() - tick_since_) / tick_period(tick_control_));
    return tick_start_ != 0 || ticks == 0 ? tick_start_ - ticks : tick_reload_ + 1 - ticks;
}

void system_control::restart_tick(std::uint32_t count) {
    tick_start_ = count;
    tick_since_ = clock_.now();
    if ((tick_control_ & tick_enable) == 0 || (count == 0 && tick_reload_ == 0)) {
        tick_alarm_.cancel();
    } else {
        tick_alarm_.set_in((count != 0 ? count : tick_reload_ + 1) * tick_period(tick_control_));
    }
}

void system_control::tick() {
    tick_control_ |= tick_count_flag;
    if ((tick_control_ & tick_interrupt) != 0) {
        exceptions_.pend(nvic::systick);
    }
    restart_tick(0);
}

std::uint32_t system_control::cycle_count() {
    const cycles elapsed = clock_.now() - std::exchange(counted_until_, clock_.now());
    const bool counting =
        core_ != core_kind::m0 && (stored_[demcr] >> 24U & stored_[dwt_ctrl] & 1U) != 0;
    return stored_[dwt_cyccnt] += counting ? static_cast<std::uint32_t>(elapsed) : 0;
}

} // namespace tm16sim::cortex_m
