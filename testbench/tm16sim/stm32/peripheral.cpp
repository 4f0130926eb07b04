#include "tm16sim/stm32/peripheral.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace tm16sim::stm32 {

namespace {

std::string module_name_of(std::string name) {
    std::replace(name.begin(), name.end(), ' ', '_');
    return name;
}

} // namespace

peripheral::peripheral(const block& place, fabric& mcu, register_map registers)
    : word_registers{module_name_of(place.name).c_str(), place.size}, mcu_{mcu}, place_{place},
      registers_{std::move(registers)}, values_(place.size / 4) {
    for (const unsigned irq : place.irqs) {
        lines_.emplace_back(mcu.cpu.exceptions, irq);
    }
    for (const register_spec& spec : registers_) {
        specs_.resize(std::max<std::size_t>(specs_.size(), (spec.offset + spec.size) / 4));
        std::fill_n(&specs_.at(spec.offset / 4), spec.size / 4, &spec);
    }
    load_reset_values(true);
}

const register_spec* peripheral::spec_at(std::uint32_t offset) const {
    return offset / 4 < specs_.size() ? specs_[offset / 4] : nullptr;
}

std::string peripheral::register_name(std::uint32_t offset) const {
    const register_spec* spec = spec_at(offset);
    return spec != nullptr && !spec->name.empty()
               ? fmt::format("{}_{}", place_.name, spec->name)
               : fmt::format("the register {:#010x} of {}", place_.base + offset, place_.name);
}

void peripheral::load_reset_values(bool of_backup_domain) {
    for (std::uint32_t offset = 0; offset < place_.size; offset += 4) {
        const register_spec* spec = spec_at(offset);
        if ((spec != nullptr && spec->is_backed_up) == of_backup_domain) {
            reg(offset) = spec != nullptr ? spec->reset_value : 0;
        }
    }
}

void peripheral::reset() {
    load_reset_values(false);
    for (const series::preset& preset : mcu_.chosen.family->presets) {
        if (preset.address - place_.base < place_.size) {
            reg(preset.address - place_.base) = preset.value;
        }
    }
    for (cortex_m::nvic::line& line : lines_) {
        line.set(false);
    }
    clock_.cancel_alarms();
    on_reset();
}

void peripheral::reset_backup_domain() {
    if (std::any_of(registers_.begin(), registers_.end(),
                    [](const register_spec& spec) { return spec.is_backed_up; })) {
        load_reset_values(true);
        on_backup_reset();
    }
}

bool peripheral::is_held_in_reset() const {
    const block::gate gate = place_.clock;
    for (const auto& [enables, resets] : mcu_.chosen.family->reset_registers) {
        if (enables == gate.offset) {
            return mcu_.rcc->has(resets, bit(gate.reset_bit.value_or(gate.bit)));
        }
    }
    return false;
}

void peripheral::follow_clocks() {
    const bool is_held = is_held_in_reset();
    if (is_held) {
        reset();
    }
    is_clocked_ = !is_held && (place_.clock.offset == 0 ||
                               mcu_.rcc->has(place_.clock.offset,
                                             bit(place_.clock.bit) | place_.clock.other_enables));
    clock_.set_rate(is_clocked_ ? clock_rate() : peripheral_clock::rate{});
}

peripheral_clock::rate peripheral::clock_rate() const {
    return {1, std::max(mcu_.apb_divider(place_.base), 1U)};
}

void peripheral::schedule_dma() {
    constexpr cycles latency = 4;
    for (alarm* controller : mcu_.dma_alarms) {
        if (!controller->is_set()) {
            controller->set_in(latency);
        }
    }
}

void peripheral::update_dma_requests() {
    if (requests_dma(true) || requests_dma(false)) {
        schedule_dma();
    }
}

std::optional<std::uint32_t> peripheral::peek(std::uint32_t offset) {
    return is_clocked_ ? value_of(offset) : 0;
}

std::optional<std::uint32_t> peripheral::read(const access& part) {
    if (!is_clocked_) {
        return 0;
    }
    if (!models(part.offset) && !noted_undeclared_) {
        note_undeclared(part.offset, "reads");
    }
    return on_read(part.offset, part.mask);
}

bool peripheral::write(const access& part, std::uint32_t value) {
    store written{part.offset, part.mask, value, (reg(part.offset) & ~part.mask) | value};
    const register_spec* spec = spec_at(part.offset);
    if (!is_clocked_) {
        if (value != 0 && !std::exchange(noted_clock_, true)) {
            mcu_.note(fmt::format("A write to {} at {{}} was ignored: {} in the RCC.", place_.name,
                                  is_held_in_reset() ? "that peripheral is held in reset"
                                                     : "its clock is off"));
        }
    } else if (spec == nullptr) {
        if (value != 0 && !noted_undeclared_) {
            note_undeclared(part.offset, __builtin_popcount(value) <= 4
                                             ? fmt::format("sets {} of", describe_bits(value))
                                             : fmt::format("writes {:#x} to", value));
        }
        reg(part.offset) = written.merged;
    } else if (apply_write_protection(*spec, written)) {
        note_gaps(*spec, written);
        if (!spec->is_read_only) {
            on_write(written);
        }
    }
    return true;
}

/// Removes the write-protected bits from a write. Returns false if the whole write is to be
/// ignored.
bool peripheral::apply_write_protection(const register_spec& spec, store& written) {
    const std::uint32_t changed = written.merged ^ reg(written.offset);
    if (spec.is_backed_up && !mcu_.backup_is_writable()) {
        if (changed != 0) {
            note_ignored(written.offset, "the backup domain is protected until DBP in PWR_CR is "
                                         "set. Enable the clock of PWR before setting DBP");
        }
        return false;
    }
    for (const register_spec::lock& lock : spec.write_locks) {
        const bool unlocks =
            lock.enable_offset == written.offset && (written.merged & lock.enable) == 0;
        const std::uint32_t refused = changed & lock.bits;
        if (refused == 0 || !has(lock.enable_offset, lock.enable) || unlocks) {
            continue;
        }
        if (!lock.is_enforced) {
            mcu_.note(fmt::format(
                "The firmware changes {} at {{}} while {} is set, which the manual "
                "forbids. The change takes effect in the model, but may not on a real MCU.",
                register_name(written.offset), lock.enable_name));
        } else {
            written.merged ^= refused;
            written.bits ^= refused;
            note_ignored(written.offset, fmt::format("{} cannot change while {} is set",
                                                     describe_bits(refused), lock.enable_name));
        }
    }
    // Some registers are declared read-only just because their bits are not modelled. A write to
    // such a register must still reach note_gaps(), so that the user gets a note about those bits.
    return !spec.is_read_only || !spec.gaps.empty();
}

void peripheral::note_gaps(const register_spec& spec, const store& written) {
    std::uint32_t unknown = (written.bits ^ spec.reset_value) & written.mask & ~spec.modelled;
    if (unknown == 0) {
        return;
    }
    for (const register_spec::gap& gap : spec.gaps) {
        if ((unknown & gap.bits) != 0) {
            note_gap(written.offset, {unknown & gap.bits, gap.name, gap.purpose});
            noted_gaps_[written.offset] |= gap.bits;
            unknown &= ~gap.bits;
        }
    }
    note_gap(written.offset, {unknown, "", nullptr});
}

void peripheral::note_gap(std::uint32_t offset, const register_spec::gap& gap) {
    const std::uint32_t fresh = gap.bits & ~noted_gaps_[offset];
    if (fresh == 0) {
        return;
    }
    noted_gaps_[offset] |= fresh;
    mcu_.note(fmt::format("The firmware {} {} of {} at {{}}. That setting is {}not modelled.",
                          (spec_at(offset)->reset_value & fresh) != 0 ? "changes" : "sets",
                          *gap.name != '\0' ? fmt::format("{} ({})", gap.name, describe_bits(fresh))
                                            : describe_bits(fresh),
                          register_name(offset),
                          gap.purpose != nullptr ? fmt::format("for {}, which is ", gap.purpose)
                                                 : "reserved, or "));
}

void peripheral::note_ignored(std::uint32_t offset, std::string_view reason) {
    if (noted_ignored_.insert(offset).second) {
        mcu_.note(
            fmt::format("A write to {} at {{}} was ignored: {}.", register_name(offset), reason));
    }
}

// Firmware that uses one unmodelled register of a peripheral usually uses many. The user therefore
// gets a note only about the first such register.
void peripheral::note_undeclared(std::uint32_t offset, const std::string& action) {
    noted_undeclared_ = true;
    mcu_.note(fmt::format(
        "The firmware {} {} at {{}}. {}", action, register_name(offset),
        registers_.empty()
            ? "That peripheral is not modelled, so its registers only store what is written."
            : "That register is not modelled, so it only stores what is written."));
}

} // namespace tm16sim::stm32
