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

/// The MCU's I/O pins. This class decides whether a GPIO port or a peripheral drives each pin, and
/// calculates the pin's logic level.
///
/// A pin is "wired" if it is connected to the panel, which is the display chip with its board. A
/// pin is "watched" if a scenario checks its level.
class pins {
public:
    /// The configuration in a GPIO port's registers. Each mask has one bit per pin.
    struct setup {
        unsigned output = 0;
        unsigned alternate = 0;
        unsigned analog = 0;
        unsigned open_drain = 0;
        unsigned pull_up = 0;
        unsigned pull_down = 0;
        unsigned data = 0;
        /// The alternate function numbers, with four bits per pin.
        std::uint64_t functions = 0;
    };

    /// How a peripheral drives one of its pins. `unchanged` means that the pin keeps its previous
    /// logic level. A peripheral uses `unchanged` until the firmware has set it up. The manuals do
    /// not define the output during that time, and any other value could cause a spurious edge.
    enum class signal { unchanged, released, low, high };

    /// Called when the MCU has changed a wired pin. By then, the SystemC kernel has caught up with
    /// the time of the change.
    std::function<void()> on_wired_change;
    /// Called to get the logic level of a wired pin. The second argument is the time of the read,
    /// as an offset from the kernel's time.
    std::function<bool(mcu_pin, const sc_core::sc_time&)> wired_level;
    /// Called with masks of the pins of a port that have just risen or fallen.
    std::function<void(char port, unsigned rose, unsigned fell)> on_edges;

    pins(cortex_m::cpu& cpu, outside& world) : cpu_{cpu}, world_{world} {}

    /// Marks a pin as connected to the panel.
    void wire(mcu_pin pin) { port_of(pin.port).wired |= 1U << pin.bit; }
    bool is_wired(mcu_pin pin) const;
    bool has_alternate_function(mcu_pin pin) const;
    /// Connects the four signals of the peripheral named `owner` to every set of pins that this
    /// STM32 series can route them to. `drives` is true if the signals can be outputs. Returns
    /// false if the series' table has no pins for that peripheral.
    bool add_routes(const series& family, std::string_view owner,
                    const std::array<signal, 4>& signals, bool drives);
    /// Calls `on_edge` with the new level whenever the pin that carries `input` changes. Pass null
    /// to stop the calls.
    void listen(const signal& input, std::function<void(bool)> on_edge);

    void configure(char port, const setup& chosen);
    /// Applies the F1's AFIO_MAPR register, which remaps alternate functions and can release the
    /// pins of the debug port.
    void remap(std::uint32_t mapr);
    /// Recalculates the pins. A peripheral calls this after it has changed its output signals.
    void refresh();
    /// Recalculates a port's input levels. Call this when something outside the MCU has changed a
    /// pin.
    void input_changed(char port);

    /// Samples a port's pins, and returns the value for its input data register.
    unsigned read(char port);
    /// Returns a port's input levels without side effects. For a wired pin that the MCU does not
    /// drive, it returns the level that was found when the pin was last sampled.
    unsigned peek(char port) const;
    /// Samples a peripheral's input, and returns true if it is high. An input that is not routed to
    /// any pin is read as low.
    bool read(const signal& input);
    bool peek(const signal& input) const;
    /// Returns true if the input is routed to a pin that nothing drives or pulls.
    bool floats(const signal& input) const;
    /// Returns true if any pin has an open-drain alternate function, as the I2C lines need.
    bool has_open_drain_function() const;

    pin_state state_of(mcu_pin pin) const;
    /// Returns the logic level of a wired or watched pin at the kernel's current time.
    bool is_high(mcu_pin pin) const;

    const pin_log& log() const { return log_; }
    /// Returns a note for each wired or watched pin that does not behave as the firmware has
    /// configured it.
    std::vector<std::string> notes() const;

private:
    struct port_state {
        setup chosen;
        unsigned wired = 0;
        unsigned debug = 0; ///< The pins that the debug port occupies.
        unsigned low = 0;
        unsigned high = 0;
        unsigned pulled_up = 0;
        /// The pins' logic levels, ignoring anything that the panel drives.
        unsigned levels = 0;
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
    /// The subset of `routes_` whose signals can drive their pins.
    std::vector<route> outputs_;
    std::map<const signal*, std::function<void(bool)>> listeners_;
    std::optional<std::uint32_t> mapr_;
    pin_log log_;
};

} // namespace tm16sim::stm32
