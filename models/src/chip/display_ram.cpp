#include "chip/display_ram.hpp"

#include <tm16xx/basics/kernel.hpp>

namespace tm16xx::detail {

display_ram::display_ram(const sc_core::sc_module_name& name) : sc_module{name} {
    TM16XX_HAS_PROCESS(display_ram);
    SC_METHOD(update);
    sensitive << write << load;
}

void display_ram::update() {
    if (const chip_state* state = load.take()) {
        contents->write(state->ram);
        return;
    }
    ram_contents next = contents->read();
    store(next, write->read().address, write->read().value);
    contents->write(next);
}

} // namespace tm16xx::detail
