#include "chip/oscillator.hpp"

#include <tm16xx/basics/kernel.hpp>

namespace tm16xx::detail {

oscillator::oscillator(const sc_core::sc_module_name& name, const scan_timing& base_timing)
    : sc_module{name}, base_timing_{base_timing} {
    TM16XX_HAS_PROCESS(oscillator);
    SC_METHOD(follow_control);
    sensitive << control;
    dont_initialize();
}

void oscillator::follow_control() {
    timing->write(base_timing_.under(control->read()));
}

} // namespace tm16xx::detail
