#pragma once

/// @file
/// Declares the port types through which the modules connect to your signals.

#include <systemc>

#include <string>
#include <type_traits>

namespace tm16xx {

/// An sc_port that may be left unbound.
template <typename Interface>
using optional_port = sc_core::sc_port<Interface, 1, sc_core::SC_ZERO_OR_MORE_BOUND>;
/// An input port for a signal of type `T` that may be left unbound.
template <typename T>
using optional_in = optional_port<sc_core::sc_signal_in_if<T>>;
/// An output port for a signal of type `T` that may be left unbound.
template <typename T>
using optional_out = optional_port<sc_core::sc_signal_inout_if<T>>;

namespace detail {

/// The base class of input_pin and output_pin. It is a port that binds to a bool or sc_logic
/// signal, to a parent module's port for such a signal, or to a parent module's pin. It may be left
/// unbound.
template <template <typename> class Interface>
class dual_port : public optional_port<sc_core::sc_interface> {
public:
    explicit dual_port(const std::string& name) : sc_port{name.c_str()} {}

    using sc_port::bind;

    /// Binds this pin to a signal, or to a port or pin of the parent module.
    template <typename Line>
    void bind(Line& line) {
        if constexpr (std::is_base_of_v<sc_core::sc_port_base, Line>) {
            static_assert(std::is_base_of_v<dual_port, Line> || fits<decltype(line.operator->())>,
                          "this port is not for a bool or sc_logic signal of the pin's direction");
            sc_port_base::bind(static_cast<sc_core::sc_port_base&>(line));
        } else {
            static_assert(fits<Line*>, "a pin binds to a bool or an sc_logic signal");
            sc_port_base::bind(static_cast<sc_core::sc_interface&>(line));
        }
    }

    /// Does the same as bind().
    template <typename Line>
    void operator()(Line& line) {
        bind(line);
    }

    /// Returns true if the pin is bound. The result is valid only after elaboration has ended.
    bool bound() const { return size() > 0; }

protected:
    Interface<bool>* bool_ = nullptr;
    Interface<sc_dt::sc_logic>* logic_ = nullptr;

private:
    template <typename Pointer>
    static constexpr bool fits = std::is_convertible_v<Pointer, const Interface<bool>*> ||
                                 std::is_convertible_v<Pointer, const Interface<sc_dt::sc_logic>*>;

    void end_of_elaboration() override {
        bool_ = dynamic_cast<Interface<bool>*>(get_interface());
        logic_ = dynamic_cast<Interface<sc_dt::sc_logic>*>(get_interface());
    }
};

} // namespace detail

/// An input port that accepts either a bool signal or an sc_logic signal.
///
/// Bind it with `pin(signal)` or `pin.bind(signal)`. You can also bind it to a port or an input_pin
/// of the parent module. A pin that is left unbound behaves like a floating line. After
/// elaboration, `pin.bound()` returns true if the pin is bound.
class input_pin : public detail::dual_port<sc_core::sc_signal_in_if> {
public:
    using dual_port::dual_port;

    /// Returns the logic level on the pin: 0, 1, Z or X. An unbound pin returns Z.
    sc_dt::sc_logic_value_t level() const {
        if (bool_ != nullptr) {
            return bool_->read() ? sc_dt::Log_1 : sc_dt::Log_0;
        }
        return logic_ != nullptr ? logic_->read().value() : sc_dt::Log_Z;
    }

    /// Returns true if the pin is high and false if it is low. If the level is Z or X, the function
    /// returns the value of `undriven`.
    bool read(bool undriven) const {
        const auto value = level();
        return value == sc_dt::Log_1 || (value != sc_dt::Log_0 && undriven);
    }
};

/// An output port that models an open-drain or a push-pull pin. You bind it like an input_pin, and
/// it may be left unbound.
///
/// While the output is on, it drives level_when_on(). While an open-drain output is off, it writes
/// Z to an sc_logic signal. A bool signal cannot be Z, so it gets the opposite of level_when_on(),
/// as if a load had pulled the line there. A push-pull output that is off drives that opposite
/// level on both kinds of signal.
class output_pin : public detail::dual_port<sc_core::sc_signal_inout_if> {
public:
    /// Creates the pin. It is an open-drain output unless `push_pull` is true.
    output_pin(const std::string& name, bool level_when_on, bool push_pull = false)
        : dual_port{name}, level_when_on_{level_when_on}, push_pull_{push_pull} {}

    /// Returns true if the pin is high while the output is on, and false if it is low.
    bool level_when_on() const { return level_when_on_; }

    /// Turns the output on or off. The call does nothing if the pin is unbound.
    void turn(bool on) {
        if (bool_ != nullptr) {
            bool_->write(on == level_when_on_);
        } else if (logic_ != nullptr) {
            logic_->write(on || push_pull_ ? sc_dt::sc_logic{on == level_when_on_}
                                           : sc_dt::SC_LOGIC_Z);
        }
    }

private:
    bool level_when_on_;
    bool push_pull_;
};

/// The ports that connect a chip to its host, which is the controller that sends it commands.
///
/// There are two ways to connect the bidirectional data line, DIO. Either bind `dio` to an
/// sc_signal_resolved, or bind `dio_in` and `dio_out` to two ordinary signals. The chip reads STB
/// and CLK as high if nothing drives them.
struct serial_pins {
    /// The strobe (chip select) input, which is active low. A two-wire chip ignores it.
    input_pin stb{"stb"};
    /// The serial clock input.
    input_pin clk{"clk"};
    /// The bidirectional data line. Bind it to an sc_signal_resolved.
    optional_out<sc_dt::sc_logic> dio{"dio"};
    /// The level that the host drives on DIO. Use it together with `dio_out`, in place of `dio`.
    input_pin dio_in{"dio_in"};
    /// The chip's output on DIO. It is low while the chip pulls the line low.
    output_pin dio_out{"dio_out", false};

    /// An optional input that is high while the host's internal pull-up on DIO is enabled. It is a
    /// separate pin because sc_logic has no value for a weak pull-up.
    input_pin host_pull_up{"host_pull_up"};
    /// An optional input for the host's output enable, which you use together with `dio_in`. While
    /// it is low, the host does not drive DIO, and the chip ignores `dio_in`.
    input_pin dio_enable{"dio_enable"};

    /// Binds each of these ports to the port of the same name in a parent module.
    void bind(serial_pins& parent) {
        stb.bind(parent.stb);
        clk.bind(parent.clk);
        dio.bind(parent.dio);
        dio_in.bind(parent.dio_in);
        dio_out.bind(parent.dio_out);
        host_pull_up.bind(parent.host_pull_up);
        dio_enable.bind(parent.dio_enable);
    }
};

} // namespace tm16xx
