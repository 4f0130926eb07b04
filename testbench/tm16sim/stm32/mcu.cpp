#include "tm16sim/stm32/mcu.hpp"

#include "harness/io/error.hpp"
#include "tm16sim/i2c/parts.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <chrono>
#include <cstring>
#include <utility>

namespace tm16sim::stm32 {

namespace {

constexpr std::size_t max_notes = 40;

/// Returns a placeholder peripheral for all peripheral addresses that the series' table omits.
const block& unlisted_block() {
    static const block place{"an unknown peripheral", 0x4000'0000, nullptr, {}, {}, 0x3'0000};
    return place;
}

/// Translates an address in the flash alias at address 0 to the real flash address. Other addresses
/// are returned unchanged.
std::uint32_t in_flash(std::uint32_t address) {
    return address < flash_base ? address + flash_base : address;
}

/// Returns the address of the firmware's vector table. The table is not at the start of flash if
/// the firmware leaves room there for a boot loader.
std::uint32_t vector_table_of(const firmware_image& firmware) {
    std::uint32_t lowest = ~0U;
    for (const firmware_image::segment& segment : firmware.segments) {
        if (is_vector_table(
                {reinterpret_cast<const char*>(segment.bytes.data()), segment.bytes.size()})) {
            lowest = std::min(lowest, in_flash(segment.address));
        }
    }
    if (lowest == ~0U) {
        throw user_error{firmware.file,
                         "the firmware does not begin with a vector table. Its first two words "
                         "must be a stack pointer in RAM and the address of the reset handler"};
    }
    return lowest;
}

} // namespace

mcu::mcu(const sc_core::sc_module_name& name, firmware_image firmware, settings chosen,
         outside& world)
    : sc_module{name}, firmware_{std::move(firmware)}, settings_{std::move(chosen)},
      cpu_{"cpu", cpu_settings()}, flash_{"flash", settings_.chosen.family->flash_size, 0xFF},
      pads_{cpu_, world}, console_{settings_.uart}, fabric_{settings_.chosen,
                                                            settings_.crystal_hz,
                                                            cpu_,
                                                            cpu_.clock,
                                                            bus_,
                                                            flash_,
                                                            pads_,
                                                            world,
                                                            console_,
                                                            i2c_bus_} {
    if (settings_.i2c_parts) {
        i2c::attach_parts(i2c_bus_, *settings_.i2c_parts, [this] {
            return std::chrono::duration<double>{cpu_.clock.time()}.count();
        });
    }
    fabric_.note = [this](const std::string& text) { note(text); };
    console_.show = [this](char character) {
        cpu_.sync_with_kernel();
        on_uart(character);
    };
    map_blocks();
    load();
    connect_core();
    connect_outside(world);
}

// The bus uses the first mapped range that contains an address. A block that lies inside a larger
// range must therefore be mapped before that range.
void mcu::map_blocks() {
    const series& family = *settings_.chosen.family;
    const auto add = [this](const block& place) {
        fabric_.peripherals.push_back(
            place.make != nullptr ? place.make(place, fabric_)
                                  : std::make_unique<peripheral>(place, fabric_, register_map{}));
        bus_.map(place.base, place.size, fabric_.peripherals.back()->socket);
    };
    const auto add_those = [&](bool of_core) {
        for (const block& place : family.blocks) {
            if ((place.base >= cortex_m::system_control::base) == of_core) {
                add(place);
            }
        }
    };
    cpu_.socket.bind(bus_.in);
    add_those(true);
    bus_.map(cortex_m::system_control::base, cortex_m::system_control::size, cpu_.control.socket);
    add_those(false);
    add(unlisted_block());
    bus_.map(flash_base, family.flash_size, flash_.socket);
    bus_.mirror(0);
    for (const series::region& ram : family.rams) {
        bus_.map(ram.base, ram.size,
                 rams_.emplace_back(sc_core::sc_gen_unique_name("ram"), ram.size).socket);
    }
}

void mcu::connect_core() {
    cpu_.control.on_note = fabric_.note;
    cpu_.control.on_print = [this](char character) { console_.print("ITM", character); };
    cpu_.on_reset = [this] { reset(); };
    cpu_.on_access = [this](tlm::tlm_command command, std::uint32_t address) {
        accessed(command, address);
    };
    cpu_.on_deep_sleep = [this] {
        note("The firmware enters Stop or Standby at {}. The model treats those modes as ordinary "
             "sleep, so the clocks keep running.");
    };
    cpu_.on_fault = [this](std::uint32_t pc, const std::string& cause) {
        cpu_.sync_with_kernel();
        on_crash(firmware_.locate(pc) + ": " + cause + advice_on_stack());
    };
}

void mcu::connect_outside(outside& world) {
    world.mcu = {[this](mcu_pin pin) { pads_.input_changed(pin.port); },
                 [this] {
                     for (const auto& each : fabric_.peripherals) {
                         each->text_typed();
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
    cortex_m::cpu::settings found{
        family.core, {0, flash_base}, vector_table_of(firmware_), settings_.quantum};
    found.systick_calibration = family.systick_calibration;
    for (const series::region& ram : family.rams) {
        found.memories.push_back(ram.base);
    }
    return found;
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
        } else if (address >> 16U == 0x1FFF) {
            note("The firmware file contains option bytes. They are not modelled, so they were not "
                 "loaded.");
        } else {
            throw user_error{
                firmware_.file,
                fmt::format("the firmware loads {} bytes at {:#010x}, where no {} has memory; "
                            "name the right MCU with --mcu",
                            segment.bytes.size(), address, family.name)};
        }
    }
    if (const std::uint32_t table = vector_table_of(firmware_); table != flash_base) {
        note(fmt::format(
            "The firmware's vector table is at {:#010x}, not at the start of flash. The firmware "
            "was started from that table, as a boot loader would start it.",
            table));
    }
}

void mcu::reset() {
    for (const auto& each : fabric_.peripherals) {
        each->reset();
    }
}

// An access to an APB peripheral takes two APB cycles. A write is buffered, so the core usually
// waits for only one APB cycle.
void mcu::accessed(tlm::tlm_command command, std::uint32_t address) {
    const bool writes = command == tlm::TLM_WRITE_COMMAND;
    const unsigned divider = fabric_.apb_divider(address);
    cpu_.clock.spend(writes ? divider : 2 * divider, writes ? 2 * divider : divider);

    wait_watch& watch = waits_.at(cpu_.control.running == 0 ? 0 : 1);
    // A handler that reads a register once per interrupt is not polling that register. After a long
    // gap between two accesses by handlers, the count of reads therefore starts again.
    constexpr cycles longest_round = 500;
    if (cpu_.control.running != 0 &&
        cpu_.clock.now() - std::exchange(last_handler_access_, cpu_.clock.now()) > longest_round) {
        watch.written();
    }
    if (writes) {
        watch.written();
    } else if (watch.read(address, cpu_.pc(), cpu_.clock.now())) {
        const peripheral* polled = fabric_.at(address);
        if (polled != nullptr && !polled->models((address - polled->place().base) & ~3U)) {
            note(fmt::format("The firmware waits at {{}} on {}. That register is not modelled.",
                             describe_register(address)));
        } else if (polled != nullptr && !polled->is_clocked()) {
            note(fmt::format(
                "The firmware waits at {{}} on {}. That peripheral's clock is off in the RCC.",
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

// If the initial stack pointer is outside RAM, the first push faults. That fault alone would not
// tell the user that --mcu is probably wrong.
std::string mcu::advice_on_stack() const {
    const std::uint32_t table = vector_table_of(firmware_);
    for (const firmware_image::segment& segment : firmware_.segments) {
        if (std::uint32_t top = 0;
            in_flash(segment.address) == table && segment.bytes.size() >= 4) {
            std::memcpy(&top, segment.bytes.data(), sizeof top);
            return settings_.chosen.advice_on_stack(top);
        }
    }
    return "";
}

void mcu::note(const std::string& text) {
    if (notes_.size() <= max_notes && noted_.insert(text).second) {
        std::string placed = notes_.size() < max_notes
                                 ? text
                                 : "There are more notes about the MCU, which are not shown.";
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

    const std::vector<std::string> of_i2c = i2c_bus_.notes();
    all.insert(all.end(), of_i2c.begin(), of_i2c.end());
    if (const auto of_console = console_.note()) {
        all.push_back(*of_console);
    }
    if (const std::uint64_t resets = cpu_.resets_requested(); resets > 0) {
        all.push_back(fmt::format("The firmware reset the MCU {}.",
                                  resets == 1 ? "once" : fmt::format("{} times", resets)));
    }
    if (const unsigned handler = cpu_.control.running; cpu_.is_stuck()) {
        all.push_back(fmt::format(
            "The firmware has stopped in an endless loop at {}, {}.", firmware_.locate(cpu_.pc()),
            handler != 0 ? "while handling " + cortex_m::nvic::name_of(handler)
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
    return fmt::format("The run ended at {}.", firmware_.locate(cpu_.pc_to_report()));
}

} // namespace tm16sim::stm32
