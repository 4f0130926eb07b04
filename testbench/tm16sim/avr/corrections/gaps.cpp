#include "tm16sim/avr/corrections/gaps.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <memory>
#include <string_view>
#include <vector>

namespace tm16sim::avr {
namespace {

/// Register bits that enable a feature which is not modelled.
struct gap {
    avr_io_addr_t address;
    std::uint8_t bits;
    std::string_view name; ///< The names of the bits and of their register, for the note.
    std::string_view consequence;
};

avr_io_addr_t acsr_of(family kind) {
    return is_classic(kind) || is_tiny(kind) ? 0x28 : 0x50;
}

void add_gaps_of_the_core(std::vector<gap>& gaps, family kind) {
    constexpr std::string_view same_clock = "The CPU keeps the frequency of --cpu-clock.";
    constexpr std::string_view same_vectors = "The interrupt vectors stay at address 0.";
    const bool is_early_mega = kind == family::mega8 || kind == family::mega32;
    const avr_io_addr_t spmcsr = kind == family::mega128 ? 0x68 : 0x57;
    gaps.push_back({spmcsr, 0x28, "BLBSET or SIGRD in SPMCSR",
                    "LPM reads flash, and not the fuses or the signature."});
    if (is_tiny(kind)) {
        gaps.push_back({spmcsr, 0x01, "SPMEN in SPMCSR", "SPM does not change the flash."});
        gaps.push_back({0x46, 0x0F, "CLKPS in CLKPR", same_clock});
    } else if (is_early_mega) {
        gaps.push_back({0x5B, 0x02, "IVSEL in GICR", same_vectors});
    } else {
        gaps.push_back({0x55, 0x02, "IVSEL in MCUCR", same_vectors});
        gaps.push_back(kind == family::mega128 ? gap{0x5C, 0x80, "XDIVEN in XDIV", same_clock}
                                               : gap{0x61, 0x0F, "CLKPS in CLKPR", same_clock});
    }
    const avr_io_addr_t osccal = is_tiny(kind) || is_early_mega ? 0x51
                                 : kind == family::mega128      ? 0x6F
                                                                : 0x66;
    gaps.push_back({osccal, 0xFF, "OSCCAL", same_clock});
}

void add_gaps_of_the_peripherals(std::vector<gap>& gaps, family kind) {
    constexpr std::string_view no_channel = "That compare unit never matches.";
    constexpr std::string_view no_timer = "That timer does not count.";
    gaps.push_back({acsr_of(kind), 0x0C, "ACIE or ACIC in ACSR",
                    "The analog comparator's output never changes."});
    if (!is_one_of(kind, {family::mega8, family::mega32, family::tiny2313})) {
        gaps.push_back({prescaler_control_of(kind), 0x80, "TSM in GTCCR or SFIOR",
                        "The timers are not halted."});
    }
    if (is_one_of(kind, {family::mega328, family::mega644, family::mega1281, family::mega2560})) {
        gaps.push_back({0xB6, 0x40, "EXCLK in ASSR",
                        "Timer2's asynchronous clock is taken to be 32.768 kHz."});
    }
    if (is_tiny(kind) && kind != family::tiny13) {
        gaps.push_back({0x2D, 0xFF, "a mode of the USI in USICR", "The USI moves no pin."});
    }
    switch (kind) {
    case family::tiny85:
        gaps.push_back({0x47, 0x06, "PLLE or PCKE in PLLCSR", "Timer1 keeps the CPU's clock."});
        break;
    case family::mega2560:
        gaps.push_back({0x6C, 0xFF, "a bit of PCMSK1",
                        "The pin change interrupts of ports E and J are missing or misplaced."});
        break;
    case family::mega1281:
        gaps.push_back({0x70, 0x04, "OCIE2B in TIMSK2", no_channel});
        gaps.push_back({0x72, 0xFF, "an interrupt of Timer4 in TIMSK4", no_timer});
        gaps.push_back({0x73, 0xFF, "an interrupt of Timer5 in TIMSK5", no_timer});
        break;
    case family::mega32u4:
        gaps.push_back({0x71, 0x08, "OCIE3C in TIMSK3", no_channel});
        gaps.push_back({0x72, 0xFF, "an interrupt of Timer4 in TIMSK4", no_timer});
        gaps.push_back({0xC0, 0xF0, "COM4A or COM4B in TCCR4A", no_timer});
        gaps.push_back({0xC2, 0x0C, "COM4D in TCCR4C", no_timer});
        [[fallthrough]];
    case family::usb162:
        gaps.push_back({0x6F, 0x08, "OCIE1C in TIMSK1", no_channel});
        gaps.push_back({0x80, 0x0C, "COM1C in TCCR1A", no_channel});
        gaps.push_back({0xD8, 0x80, "USBE in USBCON",
                        "There is no USB host, so a Leonardo's Serial stays silent."});
        break;
    default:
        break;
    }
}

} // namespace

gap_watch::gap_watch(core& cpu, note_list& notes) : cpu_{cpu}, notes_{notes} {
    std::vector<gap> gaps;
    add_gaps_of_the_core(gaps, cpu.kind());
    add_gaps_of_the_peripherals(gaps, cpu.kind());
    for (const gap& each : gaps) {
        const auto write = std::make_shared<core::writer>();
        *write = cpu.intercept_writes(each.address, [this, each, write](std::uint8_t value) {
            if ((value & each.bits) != 0) {
                notes_.add(fmt::format("The firmware sets {} at {{}}, which is not modelled. {}",
                                       each.name, each.consequence));
            }
            (*write)(value);
        });
    }
    watch_the_comparator();
    look_for_wrong_skips();
}

// Much firmware reads ACSR only as part of a read-modify-write that turns the comparator off. Such
// a read does not need a note, so each write to ACSR subtracts one from the count of reads.
void gap_watch::watch_the_comparator() {
    const avr_io_addr_t acsr = acsr_of(cpu_.kind());
    const auto read = std::make_shared<core::reader>();
    *read = cpu_.intercept_reads(acsr, [this, read] {
        if (comparator_reads_ == 0) {
            comparator_reader_ = cpu_->pc;
        }
        comparator_reads_ = std::min(comparator_reads_ + 1, 1000U);
        return (*read)();
    });
    cpu_.after_writes(acsr, [this] { comparator_reads_ -= comparator_reads_ > 0 ? 1 : 0; });
}

std::optional<std::string> gap_watch::comparator_note() const {
    if (comparator_reads_ == 0) {
        return std::nullopt;
    }
    return fmt::format("The firmware reads ACSR at {}, but the analog comparator is not modelled.",
                       cpu_.firmware().locate(comparator_reader_));
}

// simavr mistakes some ADIW and SBIW instructions for two-word instructions. An instruction that
// skips one of them, such as SBRC, then skips one word too many. simavr has no hook to correct
// this, so the user is warned instead.
void gap_watch::look_for_wrong_skips() {
    for (avr_flashaddr_t pc = 0; pc + 3 <= cpu_->flashend; pc += 2) {
        const unsigned code = cpu_.word_at(pc);
        const bool skips =
            (code & 0xFC00U) == 0x1000 || (code & 0xFC08U) == 0xFC00 || (code & 0xFD00U) == 0x9900;
        if (skips && (cpu_.word_at(pc + 2) & 0xFE0CU) == 0x960C) {
            notes_.add("The result may be wrong: at " + cpu_.firmware().locate(pc) +
                       " there seems to be a skip over ADIW or SBIW, which simavr gets wrong.");
            return;
        }
    }
}

} // namespace tm16sim::avr
