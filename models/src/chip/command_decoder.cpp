#include "chip/command_decoder.hpp"

#include <tm16xx/basics/kernel.hpp>

namespace tm16xx::detail {

command_decoder::command_decoder(const sc_core::sc_module_name& name, const chip_descriptor& chip)
    : sc_module{name}, chip_{chip} {
    TM16XX_HAS_PROCESS(command_decoder);
    SC_METHOD(decode);
    sensitive << received << woken << load;
}

void command_decoder::decode() {
    const serial_byte byte = received->read();
    if (const chip_state* state = load.take()) {
        control_ = state->control;
        pointer_ = state->pointer;
    } else if (received->event()) {
        const byte_effect effect = detail::decode(byte, now(), chip_, control_, pointer_);
        if (effect.stores) {
            write->write({effect.address, byte.value});
        }
        if (effect.reads_keys) {
            read_keys->write(true);
        }
    }
    if (woken->event()) {
        wake(now(), control_);
    }
    control->write(control_);
    address->write(pointer_.address);
}

} // namespace tm16xx::detail
