#include "tm16sim/stm32/mcu.hpp"

#include "harness/io/error.hpp"
#include "harness/io/words.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace tm16sim::stm32 {

namespace {

constexpr std::size_t max_notes = 20;

/// Whatever the series' table leaves out, between its peripherals.
const block& unlisted_block() {
    static const block place{"an unknown peripheral", 0x4000'0000, nullptr, {}, {}, 0x3'0000};
    return place;
}

/// Flash is also at address 0.
std::uint32_t in_flash(std::uint32_t address) {
    return address < flash_base ? address + flash_base : address;
}

/// The vector table comes first in the image, which may be linked to follow a boot loader.
std::uint32_t vector_table_of(const firmware_image& firmware) {
    std::uint32_t lowest = ~0U;
    for (const firmware_image::segment& segment : firmware.segments) {
        if (is_vector_table(
                {reinterpret_cast<const char*>(segment.bytes.data()), segment.bytes.size()})) {
            lowest = std::min(lowest, in_flash(segment.address));
        }
    }
    if (lowest == ~0U) {
        throw user_error{firmware.file, "it does not begin with a vector table: a stack pointer in "
                                        "RAM, and the address of the reset handler"};
    }
    return lowest;
}

} // namespace

mcu::mcu(const sc_core::sc_module_name& name, firmware_image firmware, settings chosen,
         outside& world)
    : sc_module{name}, firmware_{std::move(firmware)}, settings_{std::move(chosen)},
      cpu_{"cpu", cpu_settings()}, flash_{"flash", settings_.chosen.family->flash_size, 0xFF},
      pads_{cpu_, world},
      fabric_{
          settings_.chosen, settings_.crystal_hz, cpu_, cpu_.clock, bus_, flash_, pads_, world} {
    const series& family = *settings_.chosen.family;
    cpu_.socket.bind(bus_.in);
    bus_.map(cortex_m::system_control::base, cortex_m::system_control::size, cpu_.control.socket);
    for (const block& place : family.blocks) {
        add_peripheral(place);
    }
    add_peripheral(unlisted_block());
    bus_.map(flash_base, family.flash_size, flash_.socket);
    bus_.mirror(0);
    for (const series::region& ram : family.rams) {
        bus_.map(ram.base, ram.size,
                 rams_.emplace_back(sc_core::sc_gen_unique_name("ram"), ram.size).socket);
    }
    load();

    fabric_.note = [this](const std::string& text) { note(text); };
    fabric_.print = [this](char character) {
        cpu_.meet_kernel();
        on_uart(character);
    };
    cpu_.on_reset = [this] { reset(); };
    cpu_.on_access = [this](tlm::tlm_command command, std::uint32_t address) {
        accessed(command, address);
    };
    cpu_.on_deep_sleep = [this] {
        note("The firmware enters Stop or Standby at {}. That is run as plain sleep, with the "
             "clocks on.");
    };
    cpu_.on_fault = [this](std::uint32_t pc, const std::string& cause) {
        cpu_.meet_kernel();
        on_crash(firmware_.locate(pc) + ": " + cause);
    };

    world.mcu = {[this](mcu_pin pin) { pads_.input_changed(pin.port); },
                 [this] {
                     if (fabric_.console != nullptr) {
                         fabric_.console->text_typed();
                     }
                 },
                 [this](mcu_pin pin) { return pads_.is_high(pin); },
                 [](mcu_pin pin) {
                     return pin.bit < (pin.port == 'A'   ? 8U
                                       : pin.port == 'B' ? 2U
                                       : pin.port == 'C' ? 6U
                                                         : 0U);
                 },
                 3.3};
}

cortex_m::cpu::settings mcu::cpu_settings() const {
    const series& family = *settings_.chosen.family;
    cortex_m::cpu::settings found{family.core,
                                  {0, flash_base},
                                  flash_base,
                                  family.flash_size,
                                  vector_table_of(firmware_),
                                  settings_.quantum};
    for (const series::region& ram : family.rams) {
        found.memories.push_back(ram.base);
    }
    return found;
}

void mcu::add_peripheral(const block& place) {
    const auto make = place.make != nullptr ? place.make : storage;
    bus_.map(place.base, place.size,
             fabric_.peripherals.emplace_back(make(place, fabric_))->socket);
}

void mcu::load() {
    const series& family = *settings_.chosen.family;
    for (const firmware_image::segment& segment : firmware_.segments) {
        const std::uint32_t address = in_flash(segment.address);
        const auto fits = [&](const series::region& region) {
            return address >= region.base &&
                   address + segment.bytes.size() <= region.base + region.size;
        };
        const auto ram = std::find_if(family.rams.begin(), family.rams.end(), fits);
        if (fits({flash_base, family.flash_size})) {
            flash_.load(address - flash_base, segment.bytes);
        } else if (ram != family.rams.end()) {
            rams_[static_cast<std::size_t>(ram - family.rams.begin())].load(address - ram->base,
                                                                            segment.bytes);
        } else if (address >> 16U != 0x1FFF) { // Option bytes, which change nothing here.
            throw user_error{firmware_.file,
                             fmt::format("it loads {} bytes at {:#010x}, where no {} has memory; "
                                         "name the right part with --mcu",
                                         segment.bytes.size(), address, family.name)};
        }
    }
    if (const std::uint32_t table = vector_table_of(firmware_); table != flash_base) {
        note(fmt::format(
            "The firmware begins at {:#010x}, and was started there as by a boot loader.", table));
    }
}

void mcu::reset() {
    constexpr std::uint32_t software_reset_flag = bit(28);
    const series& family = *settings_.chosen.family;
    for (const auto& each : fabric_.peripherals) {
        each->reset();
    }
    if (starts_++ > 0) {
        fabric_.rcc->reg(&family == &series_f4() ? 0x74 : 0x24) |= software_reset_flag;
    }
    peripheral& rom = *fabric_.at(family.flash_size_register);
    rom.reg(family.flash_size_register - rom.place().base) |=
        settings_.chosen.flash_kib << 8 * (family.flash_size_register % 4);
}

// An access over an APB takes two of its cycles, of which a buffered write waits for one.
void mcu::accessed(tlm::tlm_command command, std::uint32_t address) {
    const bool writes = command == tlm::TLM_WRITE_COMMAND;
    const unsigned divider = fabric_.apb_divider(address);
    cpu_.clock.spend(writes ? divider : 2 * divider, writes ? 2 * divider : divider);

    wait_watch& watch = waits_.at(cpu_.control.running == 0 ? 0 : 1);
    if (writes) {
        watch.written();
    } else if (watch.read(address, cpu_.pc(), cpu_.clock.now())) {
        const peripheral* polled = fabric_.at(address);
        if (polled != nullptr &&
            (polled->place().make == nullptr || polled->place().make == storage)) {
            note(fmt::format("The firmware waits at {{}} on {}, which is not modelled.",
                             describe_register(address)));
        } else if (polled != nullptr && !polled->is_clocked()) {
            note(fmt::format("The firmware waits at {{}} on {}, whose clock is off in the RCC.",
                             describe_register(address)));
        }
    }
}

std::string mcu::describe_register(std::uint32_t address) const {
    const peripheral* found = fabric_.at(address);
    const std::string_view name =
        found != nullptr ? found->place().name : cortex_m::system_control::name_of(address);
    return fmt::format("the register {:#010x}{}{}", address, name.empty() ? "" : " of ", name);
}

void mcu::note(const std::string& text) {
    if (notes_.size() < max_notes && noted_.insert(text).second) {
        std::string placed = text;
        if (const std::size_t at = placed.find("{}"); at != std::string::npos) {
            placed.replace(at, 2, firmware_.locate(cpu_.pc()));
        }
        notes_.push_back(placed);
    }
}

std::vector<std::string> mcu::notes() const {
    std::vector<std::string> all = notes_;
    const std::vector<std::string> of_pins = pads_.notes();
    all.insert(all.end(), of_pins.begin(), of_pins.end());

    std::vector<std::string> unmodelled;
    for (const auto& each : fabric_.peripherals) {
        if (each->place().make == nullptr && each->was_written()) {
            unmodelled.emplace_back(each->place().name);
        }
    }
    if (!unmodelled.empty()) {
        all.push_back(fmt::format("The firmware uses {}, whose registers are plain storage here.",
                                  list_words(unmodelled)));
    }
    if (starts_ > 1) {
        all.push_back(fmt::format("Resets that the firmware asked for: {}.", starts_ - 1));
    }
    if (const unsigned handler = cpu_.control.running; cpu_.is_stuck()) {
        all.push_back(fmt::format(
            "The firmware has stopped in an endless loop at {}, {}.", firmware_.locate(cpu_.pc()),
            handler != 0 ? "as the handler of " + cortex_m::nvic::name_of(handler)
                         : "with interrupts off"));
    }
    return all;
}

std::string mcu::whereabouts() const {
    const cycles lately =
        cpu_.clock.now() - std::min<cycles>(cpu_.clock.now(), cpu_.clock.frequency() / 50);
    for (const wait_watch& watch : waits_) {
        if (const auto poll = watch.waiting_since(lately)) {
            return fmt::format("The run ended in a loop at {}, waiting on {}.",
                               firmware_.locate(poll->pc), describe_register(poll->address));
        }
    }
    return fmt::format("The run ended at {}.", firmware_.locate(cpu_.dwelling_pc()));
}

} // namespace tm16sim::stm32
