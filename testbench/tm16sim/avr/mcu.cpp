#include "tm16sim/avr/mcu.hpp"

#include "harness/io/error.hpp"

#include <avr_uart.h>
#include <fmt/format.h>

#include <utility>

namespace tm16sim::avr {
namespace {

// No result depends on this. It only bounds how far a run can overshoot its end.
constexpr unsigned meetings_per_second = 1000;

// The simulated board and its reports run on this thread's stack, below simavr's frames.
constexpr std::size_t stack_bytes = 1 << 20;

unsigned with_bit(unsigned bits, unsigned bit, bool set) {
    return (bits & ~(1U << bit)) | (set ? 1U << bit : 0);
}

bool has_bit(unsigned bits, unsigned bit) {
    return (bits >> bit & 1U) != 0;
}

} // namespace

mcu::mcu(const sc_core::sc_module_name& name, firmware_image firmware, const std::string& part,
         std::uint32_t clock_hz)
    : sc_module{name}, core_{std::move(firmware), part, clock_hz}, spi_pins_{spi_pins_of(part)} {
    for (avr_ioport_t* io : core_.peripherals<avr_ioport_t>("port")) {
        attach_port(*io);
    }
    for (avr_spi_t* io : core_.peripherals<avr_spi_t>("spi")) {
        attach_spi(*io);
    }
    const avr_irq_notify_t sent = [](avr_irq_t*, std::uint32_t character, void* user) {
        mcu& self = *static_cast<mcu*>(user);
        self.meet_kernel(self.write_cycle());
        self.on_uart(static_cast<char>(character));
    };
    for (avr_uart_t* uart : core_.peripherals<avr_uart_t>("uart")) {
        avr_irq_register_notify(&uart->io.irq[UART_IRQ_OUTPUT], sent, this);
    }
    core_.on_reset = [this] { reset(); };

    SC_THREAD(run);
    set_stack_size(stack_bytes);
}

// simavr's per-pin IRQs cannot show a released pin, so this watches the registers.
void mcu::attach_port(avr_ioport_t& io) {
    auto& input = core_.hooks(io.r_pin).r;
    port& added = ports_.emplace_front(port{this, &io, input.c});

    const auto watch = [&](int index, avr_irq_notify_t written) {
        // The filter would go on comparing with the value from before a reset.
        io.io.irq[index].flags &= static_cast<std::uint8_t>(~IRQ_FLAG_FILTERED);
        avr_irq_register_notify(&io.io.irq[index], written, &added);
    };
    watch(IOPORT_IRQ_REG_PORT, [](avr_irq_t*, std::uint32_t value, void* user) {
        port& written = *static_cast<port*>(user);
        written.owner->write_port(written, {written.registers.direction, value});
    });
    watch(IOPORT_IRQ_DIRECTION_ALL, [](avr_irq_t*, std::uint32_t value, void* user) {
        port& written = *static_cast<port*>(user);
        written.owner->write_port(written, {value, written.registers.output});
    });
    input = {&added, [](avr_t* avr, avr_io_addr_t address, void* user) {
                 const port& source = *static_cast<port*>(user);
                 return source.owner->read_port(source,
                                                source.read_in_simavr(avr, address, source.io));
             }};
}

mcu::port& mcu::port_of(pin place) {
    for (port& candidate : ports_) {
        if (candidate.io->name == place.port) {
            return candidate;
        }
    }
    throw user_error{fmt::format("the {} has no port {}", core_->mmcu, place.port)};
}

void mcu::connect(const wire& added) {
    for (const std::optional<pin>& place : {std::optional{added.pin}, added.listener}) {
        if (!place) {
            continue;
        }
        unsigned& wired = port_of(*place).wired;
        if (has_bit(wired, place->bit)) {
            throw user_error{describe(*place, core_->mmcu) + " is used twice"};
        }
        wired |= 1U << place->bit;
    }
    wires_.push_back(added);
}

std::vector<mcu::activity> mcu::toggled_pins() const {
    std::vector<activity> toggled;
    for (const port& each : ports_) {
        for (unsigned bit = 0; bit < each.edges.size(); ++bit) {
            if (each.edges[bit] >= 2) {
                toggled.push_back({{each.io->name, bit}, each.edges[bit]});
            }
        }
    }
    return toggled;
}

void mcu::run() {
    for (const wire& each : wires_) {
        each.drive(pin_state::released, false);
    }
    const avr_cycle_count_t stride = core_->frequency / meetings_per_second + 1;
    for (bool alive = true; alive;) {
        alive = core_.run_until(core_->cycle + stride);
        meet_kernel(core_->cycle);
    }
    if (core_.crash()) {
        on_crash(*core_.crash());
    } else {
        on_stop();
    }
}

void mcu::reset() {
    meet_kernel(core_->cycle);
    spi_ = {};
    for (port& each : ports_) {
        each.registers = {};
        update_pins(each);
    }
}

tm16xx::picoseconds mcu::time_of(std::uint64_t half_cycles) const {
    const __int128 half_second = tm16xx::picoseconds::period::den / 2;
    return tm16xx::picoseconds{
        static_cast<std::int64_t>(half_cycles * half_second / core_->frequency)};
}

// simavr's cycle is the start of the instruction, and a write takes effect at its end. OUT takes
// one cycle; SBI, CBI and the stores take two.
avr_cycle_count_t mcu::write_cycle() const {
    const bool is_out = (core_.opcode() & 0xF800U) == 0xB800;
    return core_->cycle + (is_out ? 1 : 2);
}

// The input synchroniser latches a pin half a cycle before the cycle that reads PIN. That is the
// first cycle of IN, SBIC and SBIS, and the second of a load.
tm16xx::picoseconds mcu::sample_time() const {
    const unsigned opcode = core_.opcode();
    const bool in_io_space = (opcode & 0xF800U) == 0xB000 || (opcode & 0xFC00U) == 0x9800;
    const avr_cycle_count_t reading = core_->cycle + (in_io_space ? 0 : 1);
    return time_of(2 * reading) - time_of(1);
}

void mcu::meet_kernel(tm16xx::picoseconds time) {
    while (spi_.busy() && time_of(2 * spi_.next_edge()) <= time) {
        wait_until(time_of(2 * spi_.next_edge()));
        step_spi();
    }
    wait_until(time);
}

void mcu::wait_until(tm16xx::picoseconds time) {
    if (time > kernel_time_) {
        const sc_core::sc_time gap = tm16xx::to_sc_time(time - kernel_time_);
        kernel_time_ = time;
        wait(gap);
    }
}

void mcu::write_port(port& written, port_levels registers) {
    if ((registers.differences(written.registers) & written.wired) != 0) {
        meet_kernel(write_cycle());
    }
    written.registers = registers;
    update_pins(written);
}

std::uint8_t mcu::read_port(const port& source, std::uint8_t unwired) {
    if ((source.wired & ~source.pins.direction) == 0) {
        return unwired;
    }
    // Until the kernel's next event, no input can change.
    const tm16xx::picoseconds time = sample_time();
    if (spi_.busy() ||
        tm16xx::to_sc_time(time - kernel_time_) >= sc_core::sc_time_to_pending_activity()) {
        meet_kernel(time);
    }
    return with_wires(source, unwired);
}

std::uint8_t mcu::with_wires(const port& source, std::uint8_t unwired) const {
    unsigned levels = unwired;
    for (const wire& each : wires_) {
        for (const pin& place : {each.pin, each.listener.value_or(each.pin)}) {
            if (place.port == source.io->name && !has_bit(source.pins.direction, place.bit)) {
                levels = with_bit(levels, place.bit, each.level());
            }
        }
    }
    return static_cast<std::uint8_t>(levels);
}

void mcu::update_pins(port& changed) {
    port_levels pins = changed.registers;
    if (spi_.enabled() && changed.io->name == spi_pins_.sck.port) {
        const unsigned by_spi = with_bit(with_bit(pins.output, spi_pins_.sck.bit, spi_.sck()),
                                         spi_pins_.mosi.bit, spi_.mosi());
        pins.direction = with_bit(pins.direction, spi_pins_.miso.bit, false);
        pins.output = (by_spi & pins.direction) | (pins.output & ~pins.direction);
    }
    const port_levels before = std::exchange(changed.pins, pins);
    for (unsigned moved = before.low() ^ pins.low(); moved != 0; moved &= moved - 1) {
        ++changed.edges[static_cast<unsigned>(__builtin_ctz(moved))];
    }

    const unsigned differences = before.differences(pins);
    const auto affected = [&](pin place) {
        return place.port == changed.io->name && has_bit(differences, place.bit);
    };
    for (const wire& each : wires_) {
        if (affected(each.pin) || (each.listener && affected(*each.listener))) {
            each.drive(state_of(each.pin),
                       each.listener && state_of(*each.listener) == pin_state::pulled_up);
        }
    }
}

pin_state mcu::state_of(pin place) {
    const port_levels& pins = port_of(place).pins;
    const bool set = has_bit(pins.output, place.bit);
    if (has_bit(pins.direction, place.bit)) {
        return set ? pin_state::high : pin_state::low;
    }
    return set ? pin_state::pulled_up : pin_state::released;
}

} // namespace tm16sim::avr
