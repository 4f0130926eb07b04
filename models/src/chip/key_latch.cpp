#include "chip/key_latch.hpp"

#include "logic/key_codes.hpp"
#include <tm16xx/basics/kernel.hpp>

namespace tm16xx::detail {

key_latch::key_latch(const sc_core::sc_module_name& name, const chip_descriptor& chip,
                     const scan_timing& base_timing)
    : sc_module{name}, chip_{chip}, scanner_{base_timing, chip.keys} {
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

void key_latch::update() {
    const picoseconds time = now();
    const key_set closed = contacts();
    if (chip_.keys.coding == key_coding::tm1650 && wakes_chip(scanner_.contacts(), closed)) {
        woken->write(true);
    }
    scanner_.set_contacts(time, closed);
    if (const chip_state* state = load.take()) {
        scanner_.restore(*state);
    } else if (read_keys->event()) {
        scanner_.take_reply(time);
    }
    if (timing->event()) {
        scanner_.set_timing(time, timing->read());
    }
    reply->write(reply_bytes(scanner_.registers(), chip_.keys));
    unread->write(scanner_.registers().unread);

    if (latched.size() > 0) {
        latched->write(latched_bytes(scanner_.registers(), chip_.keys));
    }
    if (latched.size() > 0 || scanner_.timing().shows_keys()) {
        notify_at(latch_due_, scanner_.next_latch());
    }
}

unsigned key_latch::levels_on_pins() const {
    const bool active = !chip_.outputs.common_anode;
    unsigned levels = 0;
    for (unsigned line = 0; line < k.size(); ++line) {
        levels |= k[line].read(!active) == active ? 1U << line : 0U;
    }
    return levels;
}

key_set key_latch::contacts() const {
    key_set closed = matrix.size() > 0 ? matrix->contacts() : 0;
    // The chip cannot tell which KS line makes a K pin active. An active K pin therefore counts as
    // a pressed key on every KS line. At each sample, the scanner uses only the keys of the KS line
    // that is being pulsed.
    const unsigned high = levels_on_pins();
    for (unsigned ks = 0; high != 0 && ks < chip_.keys.ks_lines; ++ks) {
        closed |= (high & 0xFU) * key_bit(0, ks) | (high > 0xF ? (high >> 4U) * key_bit(4, ks) : 0);
    }
    return closed;
}

key_scanner key_latch::scanner(const state_load& latest) const {
    key_scanner present = scanner_;
    present.advance(now());
    if (!load.has_taken(latest)) {
        present.restore(latest.state);
    }
    return present;
}

unsigned key_latch::k_levels(std::uint16_t segments) const {
    if (!chip_.outputs.key_slot) {
        // This chip has no key slot, so the model outputs no KS pulses for the key matrix to pass
        // on.
        return levels_on_pins();
    }
    const key_circuit asked{matrix.size() > 0 ? matrix->contacts() : 0, true};
    return asked.k_levels(segments) | levels_on_pins();
}

} // namespace tm16xx::detail
