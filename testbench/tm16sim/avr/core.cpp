#include "tm16sim/avr/core.hpp"

#include "harness/io/error.hpp"
#include "harness/io/words.hpp"

#include <avr_eeprom.h>
#include <avr_uart.h>
#include <avr_usb.h>
#include <fmt/format.h>

#include <fcntl.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cstdio>
#include <cstdlib>
#include <utility>

// libsimavr's null-terminated list of MCUs. The header that declares the list cannot be included
// from outside simavr.
extern "C" avr_kind_t* avr_kind[];

// avr_terminate() does not free all of simavr's IRQs, so LeakSanitizer must ignore these leaks.
extern "C" const char* __lsan_default_suppressions() {
    return "leak:libsimavr";
}

namespace tm16sim::avr {
namespace {

// By default, simavr returns after each instruction. With this limit it runs a batch of
// instructions instead. A batch still ends early at the next cycle timer or interrupt.
constexpr avr_cycle_count_t batch_cycles = 4096;

/// Discards standard output for the lifetime of the object. simavr prints while it sets up some
/// MCUs, and this text would corrupt a report that is written to standard output.
class muted_stdout {
public:
    muted_stdout() {
        std::fflush(stdout);
        const int sink = open("/dev/null", O_WRONLY);
        dup2(sink, STDOUT_FILENO);
        close(sink);
    }
    muted_stdout(const muted_stdout&) = delete;
    muted_stdout& operator=(const muted_stdout&) = delete;
    ~muted_stdout() {
        std::fflush(stdout);
        dup2(saved_, STDOUT_FILENO);
        close(saved_);
    }

private:
    int saved_ = dup(STDOUT_FILENO);
};

avr_t* make_part(const std::string& part) {
    std::vector<std::string> known;
    for (avr_kind_t** kind = avr_kind; *kind != nullptr; ++kind) {
        for (const char* name : (*kind)->names) {
            // simavr 1.6 crashes while it sets up the ATmega16M1.
            if (name == nullptr || lower_case(name) == "atmega16m1") {
                continue;
            }
            if (known.emplace_back(lower_case(name)) == part) {
                return (*kind)->make();
            }
        }
    }
    throw user_error{"--mcu: " + unknown_word("MCU", part, known)};
}

void destroy_part(avr_t* avr) {
    avr_terminate(avr);
    std::free(avr);
}

void widen(std::uint8_t*& memory, std::size_t used, std::size_t size) {
    auto* wider = static_cast<std::uint8_t*>(std::calloc(size, 1));
    if (wider == nullptr) {
        throw std::bad_alloc{};
    }
    std::copy_n(memory, used, wider);
    std::free(memory);
    memory = wider;
}

core& owner_of(const avr_t* avr) {
    return *static_cast<core*>(avr->custom.data);
}

} // namespace

core::core(firmware_image firmware, const std::string& part, std::uint32_t clock_hz)
    : firmware_{std::move(firmware)}, kind_{family_of(part)}, avr_{make_part(part), destroy_part} {
    watch_for_errors();
    {
        const muted_stdout muted;
        avr_init(get());
    }
    avr_->custom.data = this;
    avr_->frequency = clock_hz;
    avr_->run_cycle_limit = batch_cycles;
    avr_->run = run_step;
    avr_->sleep = [](avr_t*, avr_cycle_count_t) {};
    for (avr_uart_t* uart : peripherals<avr_uart_t>("uart")) {
        uart->flags = 0; // Otherwise simavr prints the output, and calls usleep() on each poll.
    }
    widen_memories();
    unplug_usb();
    load();
    watch_for_resets();
    watch_for_jumps_to_reset();
}

// simavr performs an access even if it is beyond the MCU's memories. To keep such an access inside
// our buffers, the buffers are enlarged to cover every possible address.
void core::widen_memories() {
    constexpr std::size_t largest_page = 256;
    widen(avr_->data, avr_->ramend + 1U, 1U << 16U);
    widen(avr_->flash, avr_->flashend + 1U, (1U << 24U) + largest_page);
}

// simavr's USB controller prints messages, and aborts on some register values. No USB host is
// simulated, so its registers are turned into plain memory. The PLL register keeps its hook,
// because start-up code waits for the PLL to lock.
void core::unplug_usb() {
    for (const avr_usb_t* usb : peripherals<avr_usb_t>("usb")) {
        for (auto& io : avr_->io) {
            if (io.r.param == usb) {
                io.r = {};
            }
            if (io.w.param == usb && &io != &hooks(usb->r_pllcsr)) {
                io.w = {};
            }
        }
    }
}

void core::load() {
    const auto require_fit = [this](std::string_view memory, std::uint64_t needed,
                                    std::uint64_t last) {
        if (needed > last + 1) {
            throw user_error{firmware_.file,
                             fmt::format("the firmware needs {} bytes of {}, and the {} has {}; "
                                         "name the right MCU with --mcu",
                                         needed, memory, avr_->mmcu, last + 1)};
        }
    };
    std::uint32_t lowest = data_space;
    for (firmware_image::segment& segment : firmware_.segments) {
        if (segment.address < data_space) {
            require_fit("flash", segment.end(), avr_->flashend);
            std::copy(segment.bytes.begin(), segment.bytes.end(), avr_->flash + segment.address);
            lowest = std::min(lowest, segment.address);
        } else if (segment.address >= eeprom_space && segment.address < fuse_space) {
            require_fit("EEPROM", segment.end() - eeprom_space, avr_->e2end);
            avr_eeprom_desc_t contents{segment.bytes.data(),
                                       static_cast<std::uint16_t>(segment.address - eeprom_space),
                                       static_cast<std::uint32_t>(segment.bytes.size())};
            avr_ioctl(get(), AVR_IOCTL_EEPROM_SET, &contents);
        }
    }
    if (lowest != 0) {
        throw user_error{firmware_.file, "the firmware has no code at the reset vector, address 0"};
    }
}

// simavr reports the cause of a crash only in its log, and keeps running after an invalid opcode.
void core::watch_for_errors() {
    avr_global_logger_set([](avr_t* avr, int level, const char* format, va_list arguments) {
        if (level == LOG_ERROR && avr != nullptr && avr->custom.data != nullptr) {
            std::array<char, 256> message{};
            std::vsnprintf(message.data(), message.size(), format, arguments);
            owner_of(avr).logged_error(message.data());
        }
    });
}

void core::logged_error(std::string_view message) {
    const auto has = [message](std::string_view words) {
        return message.find(words) != std::string_view::npos;
    };
    std::string cause;
    if (has("Invalid Opcode")) {
        cause = fmt::format("illegal instruction {:#06x}", opcode());
    } else if (constexpr std::string_view label = " Address "; has("CORE") && has(label)) {
        cause = fmt::format("{} 0x{}, which is not in the RAM of the {}",
                            has("Invalid read") ? "read from" : "write to",
                            message.substr(message.find(label) + label.size(), 4), avr_->mmcu);
    } else if (has("avr_sadly_crashed")) {
        cause = "the program has run off the end of flash";
    } else {
        return;
    }
    if (!crash_) {
        crash_ = firmware_.locate(avr_->pc) + ": " + cause;
        crash_pc_ = avr_->pc;
    }
    avr_->state = cpu_Crashed;
}

void core::watch_for_resets() {
    reset_watcher_.kind = "reset watcher";
    reset_watcher_.reset = [](avr_io_t* watcher) {
        watcher->avr->run_cycle_limit = batch_cycles;
        core& self = owner_of(watcher->avr);
        ++self.restarts_.by_watchdog;
        self.start_up_pc_.reset();
        self.was_reset_ = true; // The callbacks run later, once simavr has reset its peripherals.
    };
    avr_register_io(get(), &reset_watcher_);
}

// simavr has no cheap way to hook a code address such as the reset vector, but it can hook writes
// to SREG. avr-libc's start-up code begins with `out SREG, r1`, so each further execution of that
// instruction is counted as a restart.
void core::watch_for_jumps_to_reset() {
    hooks(R_SREG).w.c = [](avr_t* avr, avr_io_addr_t, std::uint8_t, void*) {
        constexpr std::uint16_t out_sreg_r1 = 0xBE1F;
        core& self = owner_of(avr);
        if (self.start_up_pc_ == avr->pc) {
            ++self.restarts_.by_jump;
        } else if (!self.start_up_pc_ && self.opcode() == out_sreg_r1) {
            self.start_up_pc_ = avr->pc;
        }
    };
}

std::uint16_t core::word_at(avr_flashaddr_t address) const {
    return static_cast<std::uint16_t>(avr_->flash[address] | avr_->flash[address + 1] << 8U);
}

std::optional<mcu_pin> core::pin_at(avr_regbit_t place) const {
    for (const avr_ioport_t* port : peripherals<avr_ioport_t>("port")) {
        if (port->r_port == place.reg) {
            return mcu_pin{port->name, place.bit};
        }
    }
    return std::nullopt;
}

core::writer core::intercept_writes(avr_io_addr_t address, writer replacement) {
    const auto before = hooks(address).w;
    hooks(address).w = {&writers_.emplace_back(std::move(replacement)),
                        [](avr_t*, avr_io_addr_t, std::uint8_t value, void* action) {
                            (*static_cast<writer*>(action))(value);
                        }};
    return [this, address, before](std::uint8_t value) {
        if (before.c != nullptr) {
            before.c(get(), address, value, before.param);
        } else {
            data(address) = value;
        }
    };
}

core::reader core::intercept_reads(avr_io_addr_t address, reader replacement) {
    const auto before = hooks(address).r;
    hooks(address).r = {
        &readers_.emplace_back(std::move(replacement)),
        [](avr_t*, avr_io_addr_t, void* action) { return (*static_cast<reader*>(action))(); }};
    return [this, address, before] {
        return before.c != nullptr ? before.c(get(), address, before.param) : data(address);
    };
}

void core::after_writes(avr_io_addr_t address, std::function<void()> action) {
    writer& first = writers_.emplace_back();
    first = intercept_writes(address, [&first, then = std::move(action)](std::uint8_t value) {
        first(value);
        then();
    });
}

} // namespace tm16sim::avr
