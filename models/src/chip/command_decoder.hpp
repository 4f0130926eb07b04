#pragma once

#include "chip/signals.hpp"

namespace tm16xx::detail {

/// Holds the mode, display control and address registers, and routes data bytes to the RAM.
class command_decoder : public sc_core::sc_module {
public:
    load_port load;
    /// Is written each time that a key press would wake the chip from standby.
    in_port<bool> woken{"woken"};
    in_port<serial_byte> received{"received"};
    out_port<display_control> control{"control"};
    out_port<unsigned> address{"address"};
    out_port<ram_write> write{"write"};
    /// Is written for each read command.
    out_port<bool> read_keys{"read_keys"};

    command_decoder(const sc_core::sc_module_name& name, const chip_descriptor& chip);

    const write_pointer& pointer() const { return pointer_; }

private:
    void decode();

    const chip_descriptor& chip_;
    display_control control_;
    write_pointer pointer_;
};

} // namespace tm16xx::detail
