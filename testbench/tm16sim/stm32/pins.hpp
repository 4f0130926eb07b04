#pragma once

#include "tm16sim/cortex_m/cpu.hpp"
#include "tm16sim/cpu/outside.hpp"
#include "tm16sim/cpu/panel_adapter.hpp"
#include "tm16sim/stm32/series.hpp"

#include <array>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace tm16sim::stm32 {

/// The MCU's pins: who drives each, the port or a peripheral, and the level that results.
class pins {
public:
    /// What a port's registers say. Each mask has a bit for each pin.
    struct setup {
        unsigned output = 0;
        unsigned alternate = 0;
        unsigned analog = 0;
        unsigned open_drain = 0;
        unsigned pull_up = 0;
        unsigned pull_down = 0;
        unsigned data = 0;
        std::uint64_t functions = 0; ///< Four bits for each pin.
    };

    /// What a peripheral does with one of its pins. The manuals do not say what an output does
    /// before its peripheral is set up. Such a pin is `unchanged`, so that the model invents no
    /// edge.
    enum class signal { unchanged, released, low, high };

    /// Called when a pin that goes to the panel has changed, with the kernel at that time.
    std::function<void()> on_wired_change;
    /// The level of such a pin's net, this far ahead of the kernel.
    std::function<bool(mcu_pin, const sc_core::sc_time&)> wired_level;
    std::function<void(char port, unsigned rose, unsigned fell)> on_edges;

    pins(cortex_m::cpu& cpu, outside& world) : cpu_{cpu}, world_{world} {}

    void wire(mcu_pin pin) { port_of(pin.port).wired |= 1U << pin.bit; }
    bool is_wired(mcu_pin pin) const;
    bool has_alternate_function(mcu_pin pin) const;
    /// Connects the four signals of a peripheral to each set of pins that the series lists for it.
    /// Returns false if the series lists none.
    bool add_routes(const series& family, std::string_view owner,
                    const std::array<signal, 4>& signals, bool drives);
    /// Calls `on_edge` with each new level of the pin that carries an input. Null ends the calls.
    void listen(const signal& input, std::function<void(bool)> on_edge);

    void configure(char port, const setup& chosen);
    /// For the F1, where AFIO_MAPR chooses the functions, and can take pins from the debug port.
    void remap(std::uint32_t mapr);
    /// Call it when signals have changed.
    void refresh();
    /// Call it when the outside has.
    void input_changed(char port);

    /// Samples the pins for the input data register.
    unsigned read(char port);
    /// The same with no side effect: a pin that the chip may drive has the level of its last
    /// sample.
    unsigned peek(char port) const;
    /// Samples a peripheral's input. It is low if no pin carries it.
    bool read(const signal& input);
    bool peek(const signal& input) const;
    /// Whether an input is on a pin that nothing drives or pulls.
    bool floats(const signal& input) const;
    /// Whether any pin is set up as an I2C line has to be.
    bool has_open_drain_function() const;

    pin_state state_of(mcu_pin pin) const;
    /// As of the kernel's time, for a pin that is wired or watched.
    bool is_high(mcu_pin pin) const;

    const pin_log& log() const { return log_; }
    /// Of wired and watched pins that do not do what the firmware has set them up for.
    std::vector<std::string> notes() const;

private:
    struct port_state {
        setup chosen;
        unsigned wired = 0;
        unsigned debug = 0; ///< Held by the debug port.
        unsigned low = 0;
        unsigned high = 0;
        unsigned pulled_up = 0;
        unsigned levels = 0;       ///< But for what the panel does.
        unsigned sampled = 0xFFFF; ///< The wired pins' levels when they were last read.
    };

    struct route {
        mcu_pin pin;
        const pin_route* choice;
        const signal* carried;
    };

    port_state& port_of(char port) { return ports_.at(static_cast<std::size_t>(port - 'A')); }
    const port_state& port_of(char port) const {
        return ports_.at(static_cast<std::size_t>(port - 'A'));
    }
    bool is_chosen(const route& each) const;
    std::optional<mcu_pin> pin_of(const signal& carried) const;
    unsigned sample(char port, unsigned wanted);
    void refresh(char port);

    cortex_m::cpu& cpu_;
    outside& world_;
    std::array<port_state, 9> ports_;
    std::vector<route> routes_;
    std::vector<route> outputs_; ///< Those of the routes that can drive their pin.
    std::map<const signal*, std::function<void(bool)>> listeners_;
    std::optional<std::uint32_t> mapr_;
    pin_log log_;
};

} // namespace tm16sim::stm32
