#include "tm16sim/stm32/pins.hpp"

#include <algorithm>
#include <utility>

namespace tm16sim::stm32 {

namespace {

bool includes(unsigned mask, mcu_pin pin) {
    return (mask >> pin.bit & 1U) != 0;
}

} // namespace

void pins::add_route(mcu_pin pin, const spi_route& choice, const signal& carried) {
    routes_.push_back({pin, &choice, &carried});
}

void pins::configure(char port, const setup& chosen) {
    port_of(port).chosen = chosen;
    refresh(port);
}

void pins::remap(std::uint32_t mapr) {
    mapr_ = mapr;
    const unsigned swj_cfg = mapr >> 24U & 7U;
    port_of('A').debug = swj_cfg >= 4 ? 0 : swj_cfg >= 2 ? 0x6000 : 0xE000;
    port_of('B').debug = swj_cfg >= 2 ? 0 : swj_cfg == 1 ? 0x08 : 0x18;
    refresh();
}

void pins::refresh() {
    for (const char port : {'A', 'B', 'C'}) { // No route leads to another.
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

void pins::refresh(char port) {
    port_state& state = port_of(port);
    const setup& chosen = state.chosen;
    unsigned driven = chosen.output;
    unsigned data = chosen.data & driven;
    for (const route& each : routes_) {
        if (each.pin.port == port && includes(chosen.alternate & ~driven, each.pin) &&
            each.carried->has_value() && is_chosen(each)) {
            driven |= 1U << each.pin.bit;
            data |= *each.carried == true ? 1U << each.pin.bit : 0;
        }
    }
    driven &= ~state.debug;
    const unsigned low = driven & ~data;
    const unsigned high = driven & data & ~chosen.open_drain;
    const unsigned pulled_up = chosen.pull_up & ~(low | high);
    const unsigned changed =
        (low ^ state.low) | (high ^ state.high) | (pulled_up ^ state.pulled_up);
    if (changed == 0) {
        return;
    }
    if ((changed & (state.wired | world_.watched(port))) != 0) {
        cpu_.meet_kernel();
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

// A pin that floats reads low.
void pins::input_changed(char port) {
    port_state& state = port_of(port);
    const outside::port_drive other = world_.drive_on(port);
    const unsigned levels =
        state.high | (~state.low & (other.high | (state.pulled_up & ~other.driven)));
    const unsigned moved = levels ^ std::exchange(state.levels, levels);
    if ((world_.watched(port) & (moved | state.wired)) != 0) {
        world_.watched_changed();
    }
    if (moved != 0) {
        on_edges(port, moved & levels, moved & ~levels);
    }
}

unsigned pins::read(char port) {
    const port_state& state = port_of(port);
    const sc_core::sc_time ahead = cpu_.catch_up();
    unsigned levels = state.levels;
    for (unsigned open = state.wired & ~(state.low | state.high); open != 0; open &= open - 1) {
        const mcu_pin pin{port, static_cast<unsigned>(__builtin_ctz(open))};
        levels = wired_level(pin, ahead) ? levels | 1U << pin.bit : levels & ~(1U << pin.bit);
    }
    return levels & ~state.chosen.analog;
}

bool pins::read(const signal& input) {
    const auto found = std::find_if(routes_.begin(), routes_.end(), [&](const route& each) {
        return each.carried == &input && is_chosen(each);
    });
    return found != routes_.end() && includes(read(found->pin.port), found->pin);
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
            found.push_back(pin.name() +
                            " does not move, since it still belongs to the debug port. "
                            "Release it with SWJ_CFG in AFIO_MAPR, with AFIO's clock on.");
        } else if (includes(state.chosen.alternate, pin) &&
                   std::none_of(routes_.begin(), routes_.end(), [&](const route& each) {
                       return each.pin == pin && is_chosen(each);
                   })) {
            found.push_back(pin.name() + " has an alternate function other than SPI. Such outputs "
                                         "are not modelled, so the pin was left floating.");
        }
    }
    return found;
}

} // namespace tm16sim::stm32
