#include "chip/key_latch.hpp"

#include <tm16xx/basics/kernel.hpp>

#include <algorithm>

namespace tm16xx::detail {

key_latch::key_latch(const sc_core::sc_module_name& name, const chip_descriptor& chip,
                     const scan_timing& unscheduled)
    : sc_module{name}, chip_{chip}, scanner_{unscheduled} {
    for (unsigned number = 1; number <= chip.keys.k_lines; ++number) {
        k.emplace_back("k" + std::to_string(number));
    }

    TM16XX_HAS_PROCESS(key_latch);
    SC_METHOD(update);
    sensitive << load << matrix << timing << read_keys << latch_due_;
    for (const input_pin& line : k) {
        sensitive << line;
    }
}

void key_latch::end_of_elaboration() {
    asks_matrix_ = matrix.size() > 0 && std::none_of(k.begin(), k.end(), [](const input_pin& line) {
                       return line.bound();
                   });
}

void key_latch::update() {
    const picoseconds time = now();
    scanner_.set_contacts(time, contacts());
    if (const chip_state* state = load.take()) {
        scanner_.restore(*state);
    } else if (read_keys->event()) {
        scanner_.take_reply(time);
    }
    if (timing->event()) {
        scanner_.set_timing(time, timing->read());
    }
    reply->write(key_bytes(scanner_.registers().reply, chip_.keys));

    if (latched.size() > 0) {
        latched->write(key_bytes(scanner_.registers().latched, chip_.keys));
        notify_at(latch_due_, scanner_.next_latch());
    }
}

key_set key_latch::contacts() const {
    if (asks_matrix_) {
        return matrix->contacts();
    }
    // The chip cannot tell why K is high: whichever KS line it is sampling gets the credit.
    key_set levels = 0;
    for (unsigned line = 0; line < k.size(); ++line) {
        for (unsigned ks = 0; k[line].read(false) && ks < chip_.keys.ks_lines; ++ks) {
            levels |= key_bit(line, ks);
        }
    }
    return levels;
}

key_registers key_latch::registers() const {
    key_scanner present = scanner_;
    present.advance(now());
    return present.registers();
}

unsigned key_latch::k_levels(std::uint16_t segments) const {
    return asks_matrix_ ? key_circuit{contacts(), true}.k_levels(segments)
                        : k_lines_on(0, contacts());
}

} // namespace tm16xx::detail
