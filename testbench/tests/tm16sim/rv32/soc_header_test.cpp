// The firmware's C header has to agree with the library's register maps.

#include "examples/firmware/soc/soc.h"

#include <tm16xx/registers.hpp>
#include <tm16xx/tc8168_registers.hpp>

#include <cstddef>

namespace tm16xx::registers {

static_assert(offsetof(soc_panel, id) == id);
static_assert(offsetof(soc_panel, clock_ns) == clock_ns);
static_assert(offsetof(soc_panel, irq_status) == irq_status);
static_assert(offsetof(soc_panel, irq_enable) == irq_enable);
static_assert(offsetof(soc_panel, select) == select);
static_assert(offsetof(soc_panel, data) == data);
static_assert(offsetof(soc_panel, command) == command);
static_assert(offsetof(soc_panel, ram) == ram);
static_assert(offsetof(soc_panel, keys) == keys);

static_assert(offsetof(soc_gpio, output) == gpio::output);
static_assert(offsetof(soc_gpio, direction) == gpio::direction);
static_assert(offsetof(soc_gpio, input) == gpio::input);
static_assert(offsetof(soc_gpio, pull_up) == gpio::pull_up);
static_assert(SOC_GPIO_CLK == gpio::clk_pin);
static_assert(SOC_GPIO_DIO == gpio::dio_pin);
static_assert(SOC_GPIO_STB == gpio::stb_pin());

static_assert(offsetof(soc_tc8168, id) == tc8168::id);
static_assert(offsetof(soc_tc8168, clock_ns) == tc8168::clock_ns);
static_assert(offsetof(soc_tc8168, shift) == tc8168::shift);
static_assert(offsetof(soc_tc8168, latch) == tc8168::latch);
static_assert(offsetof(soc_tc8168, enable) == tc8168::enable);
static_assert(offsetof(soc_tc8168, length) == tc8168::length);
static_assert(offsetof(soc_tc8168, keys) == tc8168::keys);
static_assert(offsetof(soc_tc8168, chain) == tc8168::chain);
static_assert(SOC_TC8168_COMMON(7U) == tc8168::common_bit(7));

} // namespace tm16xx::registers
