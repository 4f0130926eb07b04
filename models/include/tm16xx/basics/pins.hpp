#pragma once

#include <systemc>

#include <string>
#include <type_traits>

namespace tm16xx {

/// A port that may stay unbound.
template <typename Interface>
using optional_port = sc_core::sc_port<Interface, 1, sc_core::SC_ZERO_OR_MORE_BOUND>;
template <typename T>
using optional_in = optional_port<sc_core::sc_signal_in_if<T>>;
template <typename T>
using optional_out = optional_port<sc_core::sc_signal_inout_if<T>>;

namespace detail {

/// A port that binds to a signal of either bool or sc_logic, to a parent's port of either, or to a
/// parent's pin. It may stay unbound.
template <template <typename> class Interface>
class dual_port : public optional_port<sc_core::sc_interface> {
public:
    explicit dual_port(const std::string& name) : sc_port{name.c_str()} {}

    using sc_port::bind;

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

    template <typename Line>
    void operator()(Line& line) {
        bind(line);
    }

    /// Known once elaboration has ended.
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

/// An input for a bool or an sc_logic signal. Left unbound, it is a line that nothing drives.
class input_pin : public detail::dual_port<sc_core::sc_signal_in_if> {
public:
    using dual_port::dual_port;

    sc_dt::sc_logic_value_t level() const {
        if (bool_ != nullptr) {
            return bool_->read() ? sc_dt::Log_1 : sc_dt::Log_0;
        }
        return logic_ != nullptr ? logic_->read().value() : sc_dt::Log_Z;
    }

    /// The level, or `undriven` for Z and X.
    bool read(bool undriven) const {
        const auto value = level();
        return value == sc_dt::Log_1 || (value != sc_dt::Log_0 && undriven);
    }
};

/// An open-drain output that may stay unbound. An sc_logic signal gets Z while it is off, and a
/// bool signal the level to which a load pulls it. A push-pull output drives both levels.
class output_pin : public detail::dual_port<sc_core::sc_signal_inout_if> {
public:
    output_pin(const std::string& name, bool level_when_on, bool push_pull = false)
        : dual_port{name}, level_when_on_{level_when_on}, push_pull_{push_pull} {}

    bool level_when_on() const { return level_when_on_; }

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

/// The wires to the host. A two-wire chip ignores `stb`. A released STB or CLK reads high. For DIO,
/// bind either `dio` to an sc_signal_resolved, or `dio_in` and `dio_out` to plain signals.
struct serial_pins {
    input_pin stb{"stb"};
    input_pin clk{"clk"};
    optional_out<sc_dt::sc_logic> dio{"dio"};
    input_pin dio_in{"dio_in"};           ///< What the host drives.
    output_pin dio_out{"dio_out", false}; ///< Low while the chip pulls DIO low.

    /// High while the host's own pull-up on DIO is on, which sc_logic cannot express. Optional.
    input_pin host_pull_up{"host_pull_up"};
    /// Beside `dio_in`: while this is low, the host has released DIO. Optional.
    input_pin dio_enable{"dio_enable"};

    /// Binds all of these to a parent module's.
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
