#pragma once

#include "chip/signals.hpp"

namespace tm16xx::detail {

/// Two bytes a grid. It also knows which of them were never written.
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
