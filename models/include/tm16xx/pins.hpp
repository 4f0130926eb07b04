#pragma once

#include <systemc>

#include <string>

namespace tm16xx {

/// A port that may stay unbound.
template <typename Interface>
using optional_port = sc_core::sc_port<Interface, 1, sc_core::SC_ZERO_OR_MORE_BOUND>;
template <typename T>
using optional_in = optional_port<sc_core::sc_signal_in_if<T>>;
template <typename T>
using optional_out = optional_port<sc_core::sc_signal_inout_if<T>>;

namespace detail {

/// A pin that binds to a signal, or to a parent's port or pin, of either bool or sc_logic.
template <template <typename> class Interface>
class dual_port {
public:
    explicit dual_port(const std::string& name)
        : bool_{name.c_str()}, logic_{(name + "_logic").c_str()} {}

    void bind(Interface<bool>& line) { bool_.bind(line); }
    void bind(Interface<sc_dt::sc_logic>& line) { logic_.bind(line); }
    void bind(sc_core::sc_port_b<Interface<bool>>& parent) { bool_.bind(parent); }
    void bind(sc_core::sc_port_b<Interface<sc_dt::sc_logic>>& parent) { logic_.bind(parent); }
    void bind(dual_port& parent) {
        bool_.bind(parent.bool_);
        logic_.bind(parent.logic_);
    }
    template <typename Line>
    void operator()(Line& line) {
        bind(line);
    }

    /// Known once elaboration has ended.
    bool bound() const { return bool_.size() + logic_.size() > 0; }

protected:
    optional_port<Interface<bool>> bool_;
    optional_port<Interface<sc_dt::sc_logic>> logic_;
};

} // namespace detail

/// An input for a bool or an sc_logic signal. Left unbound, it is a line that nothing drives.
class input_pin : public detail::dual_port<sc_core::sc_signal_in_if> {
public:
    using dual_port::dual_port;

    sc_dt::sc_logic_value_t level() const {
        if (bool_.size() > 0) {
            return bool_->read() ? sc_dt::Log_1 : sc_dt::Log_0;
        }
        return logic_.size() > 0 ? logic_->read().value() : sc_dt::Log_Z;
    }

    /// The level, or `undriven` for Z and X.
    bool read(bool undriven) const {
        const auto value = level();
        return value == sc_dt::Log_1 || (value != sc_dt::Log_0 && undriven);
    }

    friend sc_core::sc_sensitive& operator<<(sc_core::sc_sensitive& list, const input_pin& pin) {
        return list << pin.bool_ << pin.logic_;
    }
};

/// An open-drain output that may stay unbound. An sc_logic signal gets Z while it is off, and a
/// bool signal the level to which a load pulls it.
class output_pin : public detail::dual_port<sc_core::sc_signal_inout_if> {
public:
    output_pin(const std::string& name, bool level_when_on)
        : dual_port{name}, level_when_on_{level_when_on} {}

    void turn(bool on) {
        if (bool_.size() > 0) {
            bool_->write(on == level_when_on_);
        }
        if (logic_.size() > 0) {
            logic_->write(on ? sc_dt::sc_logic{level_when_on_} : sc_dt::SC_LOGIC_Z);
        }
    }

private:
    bool level_when_on_;
};

/// The three wires of the TM1628 family. A released STB or CLK reads high. For DIO, bind either
/// `dio` to an sc_signal_resolved, or `dio_in` and `dio_out` to plain signals.
struct serial_pins {
    input_pin stb{"stb"};
    input_pin clk{"clk"};
    optional_out<sc_dt::sc_logic> dio{"dio"};
    input_pin dio_in{"dio_in"};           ///< What the host drives.
    output_pin dio_out{"dio_out", false}; ///< Low while the chip pulls DIO low.

    /// High while the host's own pull-up on DIO is on, which sc_logic cannot express. Optional.
    input_pin host_pull_up{"host_pull_up"};

    /// Binds all of these to a parent module's.
    void bind(serial_pins& parent) {
        stb.bind(parent.stb);
        clk.bind(parent.clk);
        dio.bind(parent.dio);
        dio_in.bind(parent.dio_in);
        dio_out.bind(parent.dio_out);
        host_pull_up.bind(parent.host_pull_up);
    }
};

} // namespace tm16xx
