#include "tm16sim/rv32/soc.hpp"

#include "harness/io/error.hpp"

#include <tm16xx/registers.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <iterator>

namespace tm16sim::rv32 {
namespace {

constexpr std::uint32_t uart_base = 0x1000'0000;
constexpr std::uint32_t timer_base = 0x1000'1000;
constexpr std::uint32_t exit_base = 0x1000'2000;
constexpr std::uint32_t panel_base = 0x2000'0000;
constexpr std::uint32_t gpio_base = 0x2000'1000;
constexpr std::uint32_t tc8168_base = 0x2000'2000;
constexpr std::uint32_t block_size = 0x1000;

constexpr std::uint32_t ram_base = 0x8000'0000;
constexpr std::uint32_t ram_size = 1 << 20;

} // namespace

soc::soc(const sc_core::sc_module_name& name, firmware_image firmware, const soc_settings& settings)
    : sc_module{name}, firmware_{std::move(firmware)},
      cpu_{"cpu", firmware_.entry, settings.cpu_clock_hz, settings.quantum}, ram_{"ram", ram_size},
      uart_{"uart", [this](std::uint32_t value) { on_uart(static_cast<char>(value)); }},
      exit_{"exit", [this](std::uint32_t status) { exit(status); }}, timer_{"timer",
                                                                            settings.cpu_clock_hz} {
    load();

    cpu_.socket.bind(bus_.in);
    bus_.map(uart_base, block_size, uart_.socket);
    bus_.map(timer_base, block_size, timer_.socket);
    bus_.map(exit_base, block_size, exit_.socket);
    bus_.map(ram_base, ram_size, ram_.socket);

    timer_.irq.bind(timer_irq_);
    cpu_.timer_irq.bind(timer_irq_);
    cpu_.external_irq.bind(panel_irq);
    cpu_.on_reset = [this] { reset(); };
    cpu_.on_install = [this](const firmware_image& program) {
        firmware_.segments.clear();
        std::copy_if(program.segments.begin(), program.segments.end(),
                     std::back_inserter(firmware_.segments), [](const auto& segment) {
                         return segment.address >= ram_base && segment.end() <= ram_base + ram_size;
                     });
    };
    cpu_.on_fault = [this](std::uint32_t pc, const std::string& cause) {
        on_crash(firmware_.locate(pc) + ": " + cause);
    };
}

void soc::map_panel(tlm::tlm_target_socket<>& target) {
    bus_.map(panel_base, block_size, target);
    has_panel_ = true;
}

void soc::map_gpio(tlm::tlm_target_socket<>& target) {
    bus_.map(gpio_base, block_size, target);
    has_gpio_ = true;
}

void soc::map_tc8168(tlm::tlm_target_socket<>& target) {
    bus_.map(tc8168_base, block_size, target);
}

void soc::on_panel_access(std::function<void(bool, tm16xx::picoseconds)> listener) {
    cpu_.on_access = [listener = std::move(listener)](tlm::tlm_command command,
                                                      std::uint32_t address,
                                                      const sc_core::sc_time& time) {
        const bool reads_gpio =
            command == tlm::TLM_READ_COMMAND && address - gpio_base < block_size;
        if (reads_gpio ? address == gpio_base + tm16xx::registers::gpio::input
                       : address - panel_base < 3 * block_size) {
            listener(reads_gpio, tm16xx::from_sc_time(time));
        }
    };
}

// Only the SoC's own blocks are reset. The chip has no reset line, so it keeps its display.
void soc::reset() {
    namespace registers = tm16xx::registers;
    constexpr std::uint32_t cancel_alarm = 8;
    ram_.load(0, std::vector<std::uint8_t>(ram_size));
    load();
    cpu_.write_word(timer_base + cancel_alarm, 1);
    if (has_panel_) {
        cpu_.write_word(panel_base + registers::select, 0);
        cpu_.write_word(panel_base + registers::irq_enable, 0);
        cpu_.write_word(panel_base + registers::clock_ns, 1000);
    }
    if (has_gpio_) {
        for (const unsigned offset :
             {registers::gpio::direction, registers::gpio::pull_up, registers::gpio::output}) {
            cpu_.write_word(gpio_base + offset, 0);
        }
    }
}

void soc::load() {
    const auto require_in_ram = [this](std::string_view what, std::uint64_t start,
                                       std::uint64_t end) {
        if (start < ram_base || end > ram_base + ram_size) {
            throw user_error{firmware_.file,
                             fmt::format("{} at {:#010x} does not fit in RAM, which is {:#x} to "
                                         "{:#x}; link with -T soc.ld",
                                         what, start, ram_base, ram_base + ram_size - 1)};
        }
    };
    for (const firmware_image::segment& segment : firmware_.segments) {
        require_in_ram("the segment", segment.address, segment.end());
        ram_.load(segment.address - ram_base, segment.bytes);
    }
    require_in_ram("the entry point", firmware_.entry, std::uint64_t{firmware_.entry} + 2);
}

void soc::exit(std::uint32_t status) {
    cpu_.halt();
    if (status == 0) {
        on_exit();
    } else {
        cpu_.fault(fmt::format("exit with status {}", static_cast<std::int32_t>(status)));
    }
}

} // namespace tm16sim::rv32
