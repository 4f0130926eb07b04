#include "tm16sim/stm32/pins.hpp"

#include <algorithm>
#include <utility>

namespace tm16sim::stm32 {

namespace {

bool includes(unsigned mask, mcu_pin pin) {
    return (mask >> pin.bit & 1U) != 0;
}

/// Returns the pins that have an open-drain alternate function. The model assumes that these are
/// I2C lines, with pull-ups on the board.
unsigned i2c_lines(const pins::setup& chosen) {
    return chosen.alternate & chosen.open_drain;
}

} // namespace

bool pins::is_wired(mcu_pin pin) const {
    return includes(port_of(pin.port).wired, pin);
}

bool pins::has_alternate_function(mcu_pin pin) const {
    return includes(port_of(pin.port).chosen.alternate, pin);
}

bool pins::add_routes(const series& family, std::string_view owner,
                      const std::array<signal, 4>& signals, bool drives) {
    const std::size_t before = routes_.size();
    for (const pin_route& choice : family.pin_routes) {
        for (std::size_t n = 0; n < signals.size() && choice.owner == owner; ++n) {
            routes_.push_back({choice.pins.at(n), &choice, &signals.at(n)});
            if (drives) {
                outputs_.push_back(routes_.back());
            }
        }
    }
    return routes_.size() > before;
}

void pins::listen(const signal& input, std::function<void(bool)> on_edge) {
    if (on_edge) {
        listeners_[&input] = std::move(on_edge);
    } else {
        listeners_.erase(&input);
    }
}

void pins::configure(char port, const setup& chosen) {
    const unsigned earlier_i2c_lines = i2c_lines(std::exchange(port_of(port).chosen, chosen));
    refresh(port);
    if (i2c_lines(chosen) != earlier_i2c_lines) {
        input_changed(port);
    }
}

void pins::remap(std::uint32_t mapr) {
    mapr_ = mapr;
    const unsigned swj_cfg = mapr >> 24U & 7U;
    port_of('A').debug = swj_cfg >= 4 ? 0 : swj_cfg >= 2 ? 0x6000 : 0xE000;
    port_of('B').debug = swj_cfg >= 2 ? 0 : swj_cfg == 1 ? 0x08 : 0x18;
    refresh();
}

void pins::refresh() {
    // All modelled peripheral outputs are on these ports.
    for (const char port : {'A', 'B', 'C'}) {
        refresh(port);
    }
}

bool pins::is_chosen(const route& each) const {
    const port_state& port = port_of(each.pin.port);
    if (mapr_) {
        return (*mapr_ & each.choice->mask) == each.choice->value;
    }
    return includes(port.chosen.alternate, each.pin) &&
           (port.chosen.functions >> 4 * each.pin.bit & each.choice->mask) == each.choice->value;
}

std::optional<mcu_pin> pins::pin_of(const signal& carried) const {
    const auto found = std::find_if(routes_.begin(), routes_.end(), [&](const route& each) {
        return each.carried == &carried && is_chosen(each);
    });
    return found != routes_.end() ? std::optional{found->pin} : std::nullopt;
}

void pins::refresh(char port) {
    port_state& state = port_of(port);
    const setup& chosen = state.chosen;
    unsigned driven = chosen.output;
    unsigned data = chosen.data & driven;
    unsigned kept = chosen.alternate & state.wired;
    for (const route& each : outputs_) {
        if (each.pin.port == port && includes(chosen.alternate & ~driven, each.pin) &&
            *each.carried != signal::unchanged && is_chosen(each)) {
            const unsigned mask = 1U << each.pin.bit;
            kept &= ~mask;
            driven |= *each.carried != signal::released ? mask : 0;
            data |= *each.carried == signal::high ? mask : 0;
        }
    }
    driven = (driven | (kept & (state.low | state.high))) & ~state.debug;
    data |= kept & state.high;
    const unsigned low = driven & ~data;
    const unsigned high = driven & data & ~chosen.open_drain;
    const unsigned pulled_up = chosen.pull_up & ~(low | high);
    const unsigned changed =
        (low ^ state.low) | (high ^ state.high) | (pulled_up ^ state.pulled_up);
    if (changed == 0) {
        return;
    }
    if ((changed & (state.wired | world_.watched(port))) != 0) {
        cpu_.sync_with_kernel();
    }
    log_.add(port, low ^ state.low, low);
    state.low = low;
    state.high = high;
    state.pulled_up = pulled_up;
    if ((changed & state.wired) != 0) {
        on_wired_change();
    }
    input_changed(port);
}

// A floating pin is read as low.
void pins::input_changed(char port) {
    port_state& state = port_of(port);
    const outside::port_drive other = world_.drive_on(port);
    const unsigned levels =
        state.high |
        (~state.low & (other.high | ((state.pulled_up | i2c_lines(state.chosen)) & ~other.driven)));
    const unsigned moved = levels ^ std::exchange(state.levels, levels);
    if ((world_.watched(port) & (moved | state.wired)) != 0) {
        world_.watched_changed();
    }
    const unsigned seen = moved & ~state.chosen.analog;
    if (seen == 0) {
        return;
    }
    on_edges(port, seen & levels, seen & ~levels);
    for (const auto& [input, on_edge] : listeners_) {
        if (const auto pin = pin_of(*input); pin && pin->port == port && includes(seen, *pin)) {
            on_edge(includes(levels, *pin));
        }
    }
}

unsigned pins::sample(char port, unsigned wanted) {
    port_state& state = port_of(port);
    const sc_core::sc_time ahead = cpu_.sync_if_needed();
    const unsigned undriven = wanted & ~(state.low | state.high);
    log_.sampled(port, undriven);
    for (unsigned open = state.wired & undriven; open != 0; open &= open - 1) {
        const mcu_pin pin{port, static_cast<unsigned>(__builtin_ctz(open))};
        state.sampled &= ~(1U << pin.bit);
        state.sampled |= wired_level(pin, ahead) ? 1U << pin.bit : 0;
    }
    return peek(port) & wanted;
}

unsigned pins::read(char port) {
    return sample(port, 0xFFFF);
}

unsigned pins::peek(char port) const {
    const port_state& state = port_of(port);
    const unsigned open = state.wired & ~(state.low | state.high);
    return ((state.levels & ~open) | (state.sampled & open)) & ~state.chosen.analog;
}

bool pins::read(const signal& input) {
    const auto pin = pin_of(input);
    return pin && sample(pin->port, 1U << pin->bit) != 0;
}

bool pins::peek(const signal& input) const {
    const auto pin = pin_of(input);
    return pin && includes(peek(pin->port), *pin);
}

bool pins::floats(const signal& input) const {
    const auto pin = pin_of(input);
    if (!pin) {
        return false;
    }
    const port_state& state = port_of(pin->port);
    return !includes(state.wired | state.low | state.levels | state.chosen.pull_down |
                         world_.drive_on(pin->port).driven,
                     *pin);
}

bool pins::has_open_drain_function() const {
    return std::any_of(ports_.begin(), ports_.end(),
                       [](const port_state& port) { return i2c_lines(port.chosen) != 0; });
}

pin_state pins::state_of(mcu_pin pin) const {
    const port_state& state = port_of(pin.port);
    return includes(state.low, pin)         ? pin_state::low
           : includes(state.high, pin)      ? pin_state::high
           : includes(state.pulled_up, pin) ? pin_state::pulled_up
                                            : pin_state::released;
}

bool pins::is_high(mcu_pin pin) const {
    const port_state& state = port_of(pin.port);
    return includes(state.wired & ~(state.low | state.high), pin)
               ? wired_level(pin, sc_core::SC_ZERO_TIME)
               : includes(state.levels, pin);
}

std::vector<std::string> pins::notes() const {
    std::vector<std::string> found;
    for (unsigned number = 0; number < 16 * ports_.size(); ++number) {
        const mcu_pin pin{static_cast<char>('A' + number / 16), number % 16};
        const port_state& state = port_of(pin.port);
        if (!includes(state.wired | world_.watched(pin.port), pin)) {
            continue;
        }
        if (includes(state.debug & (state.chosen.output | state.chosen.alternate), pin)) {
            found.push_back(
                pin.name() +
                " does not change, because it still belongs to the debug port. Enable the clock of "
                "AFIO, and then release the pin with SWJ_CFG in AFIO_MAPR.");
        } else if (includes(state.chosen.alternate & ~(state.wired & i2c_lines(state.chosen)),
                            pin) &&
                   std::none_of(outputs_.begin(), outputs_.end(), [&](const route& each) {
                       return each.pin == pin && is_chosen(each);
                   })) {
            found.push_back(pin.name() +
                            " has an alternate function other than SPI. Such outputs "
                            "are not modelled, so that function did not drive the pin.");
        }
    }
    return found;
}

} // namespace tm16sim::stm32
