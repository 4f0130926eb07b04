// The subjects that use the library through byte calls or through a TLM-2.0 socket.

#include "tests/differential/subject.hpp"
#include "tests/differential/two_wire/reference_host.hpp"

#include <tm16xx/gpio_port.hpp>
#include <tm16xx/peripheral.hpp>

#include <tlm_utils/simple_initiator_socket.h>

namespace differential {
namespace {

using sc_core::sc_time;
using tm16xx::abstraction;
namespace registers = tm16xx::registers;

sc_time delay_until(ns time) {
    return to_sc_time(time - kernel_time());
}

/// A TLM-2.0 initiator that uses blocking transport.
class bus_master : public sc_core::sc_module {
public:
    tlm_utils::simple_initiator_socket<bus_master> socket{"socket"};

    explicit bus_master(const sc_core::sc_module_name& name) : sc_module{name} {}

    bytes transport(tlm::tlm_command command, unsigned offset, bytes data, sc_time& delay) {
        tlm::tlm_generic_payload payload;
        payload.set_command(command);
        payload.set_address(offset);
        payload.set_data_ptr(data.data());
        payload.set_data_length(static_cast<unsigned>(data.size()));
        payload.set_streaming_width(payload.get_data_length());
        socket->b_transport(payload, delay);
        if (!payload.is_response_ok()) {
            throw std::runtime_error{payload.get_response_string()};
        }
        return data;
    }

    void write(unsigned offset, std::uint32_t value, sc_time& delay) {
        bytes word;
        for (unsigned shift = 0; shift < 32; shift += 8) {
            word.push_back(static_cast<std::uint8_t>(value >> shift));
        }
        transport(tlm::TLM_WRITE_COMMAND, offset, word, delay);
    }

    bytes read(unsigned offset, unsigned length, sc_time& delay) {
        return transport(tlm::TLM_READ_COMMAND, offset, bytes(length), delay);
    }
};

/// Bit-bangs the edges through a `gpio_port`, with a local time that is ahead of the kernel. To
/// cover both ways of driving a pin, it uses the direction register on boards with key diodes and
/// the output register on the other boards.
class bit_banger : public device_subject {
public:
    bit_banger(const sc_core::sc_module_name& name, const fixture& bench, abstraction level)
        : device_subject{name, bench, pace_at(level, pace::ahead)}, panel_{"panel",
                                                                           bench.descriptor,
                                                                           at_level(bench.config,
                                                                                    level)} {
        cpu_.socket.bind(gpio_.socket);
        attach(panel_, false);
        compare({channel::dio_sample});
        sc_core::sc_spawn([this] { set_pins_up(); });
    }

private:
    static constexpr std::uint32_t all_pins =
        registers::gpio::clk_pin | registers::gpio::dio_pin | registers::gpio::stb_pin();

    bool open_drain() const { return bench().config.board.value().key_diodes; }

    void set_pins_up() {
        sc_time delay;
        cpu_.write(open_drain() ? registers::gpio::pull_up : registers::gpio::output, all_pins,
                   delay);
        cpu_.write(registers::gpio::direction, open_drain() ? 0 : all_pins, delay);
    }

    void drive(const host_pins& pins, ns at) override {
        const std::uint32_t high = (pins.clk ? registers::gpio::clk_pin : 0) |
                                   (pins.dio ? registers::gpio::dio_pin : 0) |
                                   (pins.stb ? registers::gpio::stb_pin() : 0);
        sc_time delay = delay_until(at);
        if (open_drain()) {
            cpu_.write(registers::gpio::direction, all_pins & ~high, delay);
        } else {
            cpu_.write(registers::gpio::output, high, delay);
        }
    }

    void sample_dio(ns at) override {
        sc_time delay = delay_until(at);
        const bytes input = cpu_.read(registers::gpio::input, 4, delay);
        seen().event(channel::dio_sample, at, (input[0] & registers::gpio::dio_pin) != 0);
    }

    tm16xx::serial_device panel_;
    tm16xx::gpio_port<32> gpio_{"gpio", {&panel_}};
    bus_master cpu_{"cpu"};
};

/// Makes the bus accesses, and records what they read and how long they take.
class bus_subject : public device_subject {
protected:
    bus_subject(const sc_core::sc_module_name& name, const fixture& bench, pace speed,
                traffic needs)
        : device_subject{name, bench, speed}, needs_{needs} {
        compare({channel::byte_read, channel::access_time});
    }

    virtual bytes transfer(const bus_access& wanted, sc_time& delay) = 0;
    ns access_start() const { return access_start_; }

private:
    bool can_play(const sequence& run) const final { return run.kind >= needs_; }

    void access(const bus_access& wanted, ns at) final {
        access_start_ = at;
        // An access that directly follows another one sometimes gets no delay. The device must then
        // delay it until the wires are free, which gives the same start time.
        const bool uses_line = wanted.duration > ns{};
        const bool queues = uses_line && at == line_free_ && at.count() % 3 != 0;
        sc_time delay = queues ? sc_core::SC_ZERO_TIME : delay_until(at);
        for (const std::uint8_t byte : transfer(wanted, delay)) {
            seen().event(channel::byte_read, at, byte);
        }
        seen().event(channel::access_time, at,
                     (sc_core::sc_time_stamp() + delay - to_sc_time(at)).value() / 1000);
        if (uses_line) {
            line_free_ = at + wanted.duration;
        }
    }

    traffic needs_;
    ns access_start_{};
    ns line_free_{};
};

/// Calls a serial_device byte by byte.
class byte_caller : public bus_subject {
public:
    byte_caller(const sc_core::sc_module_name& name, const fixture& bench, abstraction level)
        : bus_subject{name, bench, pace_at(level, pace::in_step), traffic::byte_calls},
          panel_{"panel", bench.descriptor, at_level(bench.config, level)} {
        attach(panel_, false);
        compare({channel::acknowledged});
        if (level != abstraction::frames && !bench.two_wire) {
            watch(panel_.pins().stb, channel::stb);
        }
        if (level != abstraction::frames && !bench.has_slow_wires()) {
            watch(panel_.pins().clk, channel::clk);
            watch_dio(panel_.pins().dio);
        }
    }

private:
    struct line {
        tm16xx::serial_device& panel;
        sc_time& delay;
        bytes answer{};
        std::vector<bool> acks{};

        void set_period(ns period) { panel.set_clock_period(period); }
        void select() { panel.select(delay); }
        void deselect() { panel.deselect(delay); }
        std::uint8_t exchange(std::uint8_t byte, bool /*sampled*/) {
            return panel.exchange(byte, delay);
        }

        void start() { panel.start(delay); }
        void stop() { panel.stop(delay); }
        void write(std::uint8_t byte) { acks.push_back(panel.write(byte, delay)); }
        void read(bool acknowledge) { answer.push_back(panel.read(acknowledge, delay)); }
    };

    bytes transfer(const bus_access& wanted, sc_time& delay) override {
        line calls{panel_, delay};
        const auto& chip = bench().two_wire;
        if (!chip) {
            return perform(wanted, calls);
        }
        two_wire::perform(wanted, *chip, calls);
        for (std::size_t n = 0; chip->bus.acknowledges && n < calls.acks.size(); ++n) {
            seen().event(channel::acknowledged, access_start(), calls.acks[n]);
        }
        return calls.answer;
    }

    tm16xx::serial_device panel_;
};

/// Uses the registers of a `peripheral` with a local time that is ahead of the kernel, and handles
/// its interrupt.
class register_user : public bus_subject {
public:
    register_user(const sc_core::sc_module_name& name, const fixture& bench, abstraction level,
                  bool traced)
        : bus_subject{name, bench, pace_at(level, pace::ahead), traffic::registers},
          panel_{"panel", bench.descriptor, at_level(bench.config, level)} {
        cpu_.socket.bind(panel_.socket);
        panel_.irq(irq_);
        attach(panel_, traced);
        compare({channel::latch_change});
        whenever(irq_, [this] { serve_interrupt(); });
    }

private:
    void serve_interrupt() {
        sc_time delay;
        cpu_.write(registers::irq_enable, 1, delay);
        if (irq_) {
            seen().latch_change(kernel_time());
            cpu_.write(registers::irq_status, 1, delay);
        }
    }

    bytes transfer(const bus_access& wanted, sc_time& delay) override {
        using kind = bus_access::kind;
        switch (wanted.what) {
        case kind::period:
            cpu_.write(registers::clock_ns, wanted.value, delay);
            break;
        case kind::select:
        case kind::deselect:
            cpu_.write(registers::select, wanted.what == kind::select, delay);
            break;
        case kind::write:
            cpu_.write(registers::data, wanted.value, delay);
            break;
        case kind::read:
            return cpu_.read(registers::data, 1, delay);
        case kind::command:
            cpu_.write(registers::command, wanted.value, delay);
            break;
        case kind::ram:
            cpu_.transport(tlm::TLM_WRITE_COMMAND, registers::ram + wanted.value, wanted.data,
                           delay);
            break;
        case kind::keys:
            return cpu_.read(registers::keys, wanted.value, delay);
        }
        return {};
    }

    tm16xx::peripheral<32> panel_;
    bus_master cpu_{"cpu"};
    sc_core::sc_signal<bool> irq_{"irq"};
};

} // namespace

subject_group gpio_ports(const fixture& bench) {
    subject_group group;
    // Two-wire sequences can change a pin's level and direction together, which a single write to a
    // port cannot do.
    if (bench.two_wire) {
        return group;
    }
    group.push_back(std::make_unique<bit_banger>("gpio_frames", bench, abstraction::frames));
    group.push_back(std::make_unique<bit_banger>("gpio_pins", bench, abstraction::pins));
    group.push_back(std::make_unique<bit_banger>("gpio_wires", bench, abstraction::wires));
    return group;
}

subject_group serial_devices(const fixture& bench) {
    subject_group group;
    group.push_back(std::make_unique<byte_caller>("serial_frames", bench, abstraction::frames));
    group.push_back(std::make_unique<byte_caller>("serial_pins", bench, abstraction::pins));
    group.push_back(std::make_unique<byte_caller>("serial_wires", bench, abstraction::wires));
    return group;
}

subject_group peripherals(const fixture& bench) {
    subject_group group;
    group.push_back(
        std::make_unique<register_user>("peripheral", bench, abstraction::frames, false));
    group.push_back(
        std::make_unique<register_user>("traced_peripheral", bench, abstraction::frames, true));
    group.push_back(
        std::make_unique<register_user>("peripheral_wires", bench, abstraction::wires, true));
    return group;
}

} // namespace differential
