#pragma once

#include "chip/signals.hpp"

namespace tm16xx::detail {

/// Stores the segments of each grid, and records which bytes have been written since power-on.
class display_ram : public sc_core::sc_module {
public:
    load_port load;
    in_port<ram_write> write{"write"};
    out_port<ram_contents> contents{"contents"};

    explicit display_ram(const sc_core::sc_module_name& name);

private:
    void update();
};

} // namespace tm16xx::detail
