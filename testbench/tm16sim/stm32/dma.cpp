#include "tm16sim/stm32/dma.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace tm16sim::stm32 {

dma_controller::dma_controller(const block& place, fabric& mcu, register_map registers,
                               const layout& chosen)
    : peripheral{place, mcu, std::move(registers)}, layout_{chosen}, channels_(place.irqs.size()) {
    master_.bind(mcu.system_bus.in);
    mcu.dma_alarms.push_back(&wanted_);
}

// DMA cannot write to flash, and cannot reach the F4's core-coupled RAM at all.
bool dma_controller::transport(tlm::tlm_command command, std::uint32_t address, unsigned size,
                               std::uint32_t& value) {
    const bool writes = command == tlm::TLM_WRITE_COMMAND;
    if (address >> 16U == 0x1000 || (writes && address < 0x2000'0000)) {
        return false;
    }
    address -= address % size;
    payload_.set_command(command);
    payload_.set_address(address);
    payload_.set_data_ptr(reinterpret_cast<unsigned char*>(&value));
    payload_.set_data_length(size);
    payload_.set_streaming_width(size);
    sc_core::sc_time delay;
    master_->b_transport(payload_, delay);
    if (writes) {
        mcu_.cpu.memory_changed(address, size);
    }
    return payload_.is_response_ok();
}

void dma_controller::move_one(std::size_t n, const mode& chosen, peripheral* served) {
    channel& state = channels_[n];
    const auto place_of = [&](std::uint32_t offset, bool steps, unsigned size) {
        return std::pair{reg(control_offset(n) + offset) + (steps ? state.done * size : 0), size};
    };
    auto from = place_of(8, chosen.peripheral_steps, chosen.peripheral_size);
    auto to = place_of(12, chosen.memory_steps, chosen.memory_size);
    if (chosen.to_peripheral) {
        std::swap(from, to);
    }
    std::uint32_t value = 0;
    if (!transport(tlm::TLM_READ_COMMAND, from.first, from.second, value) ||
        !transport(tlm::TLM_WRITE_COMMAND, to.first, to.second, value)) {
        state.flags |= layout_.error;
        control(n) &= ~enable;
        mcu_.note(fmt::format("{} could not move data from {:#010x} to {:#010x}.", place().name,
                              from.first, to.first));
        return;
    }
    ++state.done;
    const std::uint32_t left = --count(n);
    state.flags |=
        (left == state.programmed / 2 ? layout_.half : 0) | (left == 0 ? layout_.complete : 0);
    if (left == 0 && chosen.circular) {
        count(n) = state.programmed;
        state.done = 0;
    } else if (left == 0) {
        on_stop(n);
    }
    if (served != nullptr) {
        served->dma_served(chosen.to_peripheral, left);
    }
}

void dma_controller::check_wiring(std::size_t n, const mode& chosen, const peripheral& served) {
    // On the F09x and the largest F030, the register CSELR connects the peripherals to the DMA
    // channels. That register is not modelled, so the connections cannot be checked. The user
    // already gets a note when the firmware writes to CSELR.
    const part& mcu = mcu_.chosen;
    if (mcu.line == "091" || mcu.line == "098" || (mcu.line == "030" && mcu.flash_kib > 128)) {
        return;
    }
    const auto name_of = [this](std::string_view controller, const dma_route::channel& which) {
        return fmt::format("{} {} {}{}", controller, layout_.channel_word, which.number,
                           mcu_.is(series_f4()) ? fmt::format(" with CHSEL {}", which.selector)
                                                : "");
    };
    const std::string used =
        name_of(place().name, {static_cast<unsigned>(n) + layout_.first_number, chosen.selector});
    std::vector<std::string> wired;
    for (const dma_route& route : mcu.family->dma_routes) {
        for (const dma_route::channel& each :
             chosen.to_peripheral ? route.writing : route.reading) {
            if (route.owner == served.place().name) {
                wired.push_back(name_of(route.controller, each));
            }
        }
    }
    if (std::find(wired.begin(), wired.end(), used) == wired.end()) {
        mcu_.note(fmt::format(
            "{} {} {}. That works in the model, but on a real MCU that DMA request goes to {}.",
            used, chosen.to_peripheral ? "writes to" : "reads from", served.place().name,
            wired.empty() ? "no channel" : fmt::format("{}", fmt::join(wired, " or "))));
    }
}

void dma_controller::serve() {
    for (std::size_t n = 0; n < channels_.size(); ++n) {
        if ((control(n) & enable) == 0 || count(n) == 0) {
            continue;
        }
        const mode chosen = mode_of(n);
        peripheral* served =
            chosen.between_memories ? nullptr : mcu_.at(reg(control_offset(n) + 8));
        if (!chosen.between_memories && (served == nullptr || !served->is_clocked() ||
                                         !served->requests_dma(chosen.to_peripheral))) {
            continue;
        }
        if (served != nullptr && !std::exchange(channels_[n].is_checked, true)) {
            check_wiring(n, chosen, *served);
        }
        mcu_.clock.set_cause_of_alarm(channels_[n].starter);
        move_one(n, chosen, served);
        set_irq((channels_[n].flags & chosen.interrupts) != 0, n);
        schedule_dma();
    }
}

std::uint32_t dma_controller::value_of(std::uint32_t offset) const {
    std::uint32_t value = reg(offset);
    for (std::size_t n = 0; n < channels_.size(); ++n) {
        value |= flag_shift(n) / 32 == offset / 4 ? shown_flags(n) << flag_shift(n) % 32 : 0;
    }
    return value;
}

void dma_controller::write_channel(std::size_t n, const store& written) {
    const bool was_on = (control(n) & enable) != 0;
    reg(written.offset) = written.merged;
    const bool is_on = (control(n) & enable) != 0;
    if (written.offset == control_offset(n) + 4 && !was_on) {
        channels_[n].programmed = count(n) &= 0xFFFFU;
    } else if (is_on && !was_on) {
        channels_[n].done = 0;
        channels_[n].is_checked = false;
        channels_[n].starter = mcu_.cpu.path_of_cause();
        on_start(n);
    } else if (was_on && !is_on) {
        on_stop(n);
    }
    schedule_dma();
}

void dma_controller::on_write(const store& written) {
    if (const std::size_t n = (written.offset - layout_.first_channel) / layout_.stride;
        n < channels_.size()) {
        write_channel(n, written);
    }
    for (std::size_t n = 0; n < channels_.size(); ++n) {
        if (written.offset == layout_.first_clear + flag_shift(n) / 32 * 4) {
            clear_flags(n, written.bits >> flag_shift(n) % 32);
        }
        set_irq((channels_[n].flags & mode_of(n).interrupts) != 0, n);
    }
}

void dma_controller::on_reset() {
    std::fill(channels_.begin(), channels_.end(), channel{});
}

} // namespace tm16sim::stm32
