#include "tm16sim/cortex_m/system_control.hpp"

#include <fmt/format.h>

#include <utility>

namespace tm16sim::cortex_m {

namespace {

constexpr std::uint32_t stimulus_ports_end = itm_stimulus + 4 * 32;

/// A priority register holds the priorities of four exceptions. If `offset` is such a register,
/// returns the number of the first of those exceptions.
std::optional<unsigned> first_priority_at(std::uint32_t offset) {
    if (offset >= nvic_ipr && offset < nvic_ipr + nvic::count - nvic::first_irq) {
        return nvic::first_irq + offset - nvic_ipr;
    }
    return offset >= shpr && offset < shpr + 12 ? std::optional{4 + offset - shpr} : std::nullopt;
}

/// For an NVIC register that has one bit per interrupt, returns the exception number of its bit 0.
unsigned first_bit_at(std::uint32_t offset) {
    return nvic::first_irq + offset % 0x80 * 8;
}

} // namespace

system_control::system_control(const sc_core::sc_module_name& name, core_kind core,
                               cycle_clock& clock, nvic& exceptions,
                               std::uint32_t systick_calibration)
    : word_registers{name, size}, core_{core}, clock_{clock}, exceptions_{exceptions},
      systick_calibration_{systick_calibration} {}

void system_control::reset() {
    if (core_ == core_kind::m0) {
        stored_ = {{cpuid, 0x410C'C200}, {ccr, 0x208}};
    } else {
        // Port 0 of the ITM starts enabled, as it would with a debugger's SWO viewer attached.
        stored_ = {{cpuid, 0x411F'C231},  {ccr, 0x200}, {ictr, 1},
                   {dwt_ctrl, 4U << 28U}, {itm_ter, 1}, {itm_tcr, 1}};
    }
    if (core_ == core_kind::m4) {
        stored_[cpuid] = 0x410F'C241;
        stored_[ictr] = 2;
        stored_.insert({{fpccr, 0xC000'0000}, {mvfr0, 0x1011'0021}, {mvfr1, 0x1100'0011}});
    }
    stored_[syst_calib] = systick_calibration_;
    exceptions_.state = {};
    running = 0;
    reset_requested = false;
    tick_.reset();
    on_traps_changed();
}

bool system_control::is_open_to_unprivileged(std::uint32_t address) const {
    constexpr unsigned usersetmpend = 1;
    return address - base < dwt_ctrl || (address - base == stir && has(ccr, usersetmpend));
}

std::uint32_t system_control::stored(std::uint32_t offset) const {
    const auto found = stored_.find(offset);
    return found == stored_.end() ? 0 : found->second;
}

std::string_view system_control::name_of(std::uint32_t address) {
    const std::uint32_t offset = address - base;
    return offset < dwt_ctrl                          ? "the ITM"
           : offset == dwt_cyccnt                     ? "the cycle counter"
           : offset >= syst_csr && offset <= syst_cvr ? "SysTick"
                                                      : "";
}

std::optional<std::uint32_t> system_control::peek(std::uint32_t offset) {
    if (offset < stimulus_ports_end) { // A stimulus port reads 1 when it is ready for data.
        return core_ == core_kind::m0 ? 0 : 1;
    }
    switch (offset) {
    case syst_csr:
    case syst_rvr:
    case syst_cvr:
        return tick_.peek(offset);
    case dwt_cyccnt:
        return cycle_count();
    case icsr:
        return interrupt_status();
    case shcsr:
        return core_ == core_kind::m0 ? 0 : handler_status();
    case vtor:
        return core_ == core_kind::m0 ? 0 : vector_table;
    case aircr:
        return 0xFA05'0000 | exceptions_.state.grouping << 8U;
    default:
        return read_exceptions(offset);
    }
}

std::optional<std::uint32_t> system_control::read(const access& part) {
    const std::optional<std::uint32_t> value = peek(part.offset);
    if (part.offset == syst_csr) {
        tick_.clear_count_flag();
    }
    return value;
}

bool system_control::write(const access& part, std::uint32_t value) {
    clock_.request_attention();
    store_plain_bits(part, value);
    switch (part.offset) {
    case syst_csr:
    case syst_rvr:
    case syst_cvr:
        tick_.write(part.offset, part.mask, value);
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
    case scr:
        exceptions_.state.pending_is_event = has(scr, 4);
        break;
    case ccr:
    case cpacr:
        on_traps_changed();
        break;
    default:
        if (part.offset < stimulus_ports_end) {
            write_stimulus_port(part.offset / 4, value);
        } else {
            write_exceptions(part, value);
        }
    }
    return true;
}

void system_control::store_plain_bits(const access& part, std::uint32_t value) {
    const write_rule rule = rule_for_write(core_, part.offset, part.mask, value);
    for (const std::string& text : rule.notes) {
        on_note(text);
    }
    if (rule.kept != 0) {
        // Update the cycle counter first, because the write may start or stop it.
        cycle_count();
        stored_[part.offset] = (stored(part.offset) & ~rule.kept) | (value & rule.kept);
    }
}

// A halfword or word write sends its bytes lowest first. Firmware often writes a single character
// as a whole word, so zero bytes are not printed.
void system_control::write_stimulus_port(unsigned port, std::uint32_t value) {
    if (!has(itm_tcr, 0) || !has(itm_ter, port)) {
        return;
    }
    if (port != 0) {
        on_note(fmt::format("The firmware writes to port {} of the ITM at {{}}. Only the text on "
                            "port 0 is printed.",
                            port));
        return;
    }
    for (; value != 0; value >>= 8U) {
        if ((value & 0xFFU) != 0) {
            on_print(static_cast<char>(value));
        }
    }
}

std::uint32_t system_control::handler_status() const {
    const nvic::registers& state = exceptions_.state;
    return stored(shcsr) | (state.active[nvic::svcall] ? 1U << 7U : 0) |
           (state.active[nvic::pendsv] ? 1U << 10U : 0) |
           (state.active[nvic::systick] ? 1U << 11U : 0);
}

std::uint32_t system_control::interrupt_status() const {
    const nvic::registers& state = exceptions_.state;
    return running | (state.active.count() == 1 ? 1U << 11U : 0) |
           exceptions_.most_urgent().value_or(0) << 12U |
           ((state.pending >> nvic::first_irq).any() ? 1U << 22U : 0) |
           (state.pending[nvic::systick] ? 1U << 26U : 0) |
           (state.pending[nvic::pendsv] ? 1U << 28U : 0);
}

std::uint32_t system_control::read_exceptions(std::uint32_t offset) const {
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
    } else {
        value = stored(offset);
    }
    return value;
}

void system_control::write_exceptions(const access& part, std::uint32_t value) {
    const auto is_set = [value](unsigned bit) { return (value >> bit & 1U) != 0; };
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
            if (is_set(bit) && part.offset < nvic_ispr) {
                exceptions_.state.enabled.set(number, part.offset < nvic_icer);
            } else if (is_set(bit)) {
                part.offset < nvic_icpr ? exceptions_.pend(number) : exceptions_.unpend(number);
            }
        }
    } else if (part.offset == icsr) {
        for (const auto& [number, bit] :
             {std::pair{nvic::systick, 26U}, {nvic::pendsv, 28U}, {nvic::nmi, 31U}}) {
            if (is_set(bit)) {
                exceptions_.pend(number);
            } else if (is_set(bit - 1) && number != nvic::nmi) {
                exceptions_.unpend(number);
            }
        }
    } else if (part.offset == stir && core_ != core_kind::m0 &&
               value < nvic::count - nvic::first_irq) {
        exceptions_.pend(nvic::first_irq + value);
    }
}

std::uint32_t system_control::cycle_count() {
    const cycles elapsed = clock_.now() - std::exchange(counted_until_, clock_.now());
    const bool counting = has(demcr, 24) && has(dwt_ctrl, 0);
    return stored_[dwt_cyccnt] += counting ? static_cast<std::uint32_t>(elapsed) : 0;
}

} // namespace tm16sim::cortex_m
