// simavr describes each MCU's registers and pins in tables, and the timers and the ADC in this
// folder read those tables. This file corrects the entries that differ from Microchip's datasheets.

#include "tm16sim/avr/corrections/corrections.hpp"

#include <avr_adc.h>
#include <avr_timer.h>

#include <algorithm>
#include <array>
#include <string_view>

namespace tm16sim::avr {
namespace {

/// The correct pins of one timer. "B2" means PB2, and an empty name keeps simavr's pin.
struct timer_pins {
    family kind;
    char timer;
    std::array<std::string_view, 2> outputs;
    std::string_view clock{};
    std::string_view capture{};
};

constexpr timer_pins wrong_timer_pins[] = {
    {family::mega2560, '1', {}, "D6"},
    {family::mega32u4, '0', {}, "D7"},
    {family::mega32u4, '1', {}, "D6"},
    {family::usb162, '0', {"B7", "D0"}},
    {family::usb162, '1', {"C6", "C5"}, "", "C7"},
    {family::tiny13, '0', {"B0", "B1"}, "B2"},
    {family::tiny84, '0', {"B2", "A7"}},
    {family::tiny84, '1', {"A6", "A5"}, "", "A7"},
    {family::tiny85, '0', {}, "B2"},
};

void move_pin(const core& cpu, avr_regbit_t& place, std::string_view name) {
    for (const avr_ioport_t* port : cpu.peripherals<avr_ioport_t>("port")) {
        if (!name.empty() && port->name == name[0]) {
            place = bit_at(port->r_port, static_cast<unsigned>(name[1] - '0'));
        }
    }
}

void correct_timer(const core& cpu, avr_timer_t& io) {
    const family kind = cpu.kind();
    for (const timer_pins& row : wrong_timer_pins) {
        if (row.kind == kind && row.timer == io.name) {
            move_pin(cpu, io.comp[0].com_pin, row.outputs[0]);
            move_pin(cpu, io.comp[1].com_pin, row.outputs[1]);
            move_pin(cpu, io.ext_clock_pin, row.clock);
            move_pin(cpu, io.icp, row.capture);
        }
    }
    if (kind == family::mega32 && io.name == '0') {
        io.wgm[0] = bit_at(io.cs[0].reg, 6);
        io.wgm[1] = bit_at(io.cs[0].reg, 3);
    } else if (kind == family::mega32u4 && io.name == '3') {
        io.comp[1].com_pin = {};
    } else if (kind == family::tiny13 || kind == family::tiny2313) {
        io.comp[0].com = bit_at(io.wgm[0].reg, 6, 3);
        io.comp[1].com = bit_at(io.wgm[0].reg, 4, 3);
    }
}

void set_input(avr_adc_t& io, unsigned choice, unsigned kind, unsigned millivolts = 0) {
    io.muxmode[choice].kind = kind & 7U;
    io.muxmode[choice].src = millivolts & 0x1FFFU;
}

void correct_adc(family kind, avr_adc_t& io) {
    constexpr std::array<avr_adts_type, 8> usual_triggers{
        avr_adts_free_running,         avr_adts_analog_comparator_0,
        avr_adts_external_interrupt_0, avr_adts_timer_0_compare_match_a,
        avr_adts_timer_0_overflow,     avr_adts_timer_1_compare_match_b,
        avr_adts_timer_1_overflow,     avr_adts_timer_1_capture_event};
    if (is_classic(kind) || kind == family::mega644) {
        io.adate = bit_at(io.r_adcsra, 5); // On the ATmega8 and 128 this is ADFR.
        std::copy(usual_triggers.begin(), usual_triggers.end(), io.adts_op);
    }
    if (kind == family::mega32) {
        constexpr unsigned sfior = 0x50;
        for (unsigned bit = 0; bit < 3; ++bit) {
            io.adts[bit] = bit_at(sfior, 5 + bit);
        }
        io.mux[4] = bit_at(io.r_admux, 4);
        set_input(io, 14, ADC_MUX_DIFF);
        set_input(io, 15, ADC_MUX_DIFF);
        set_input(io, 30, ADC_MUX_REF, 1220);
        set_input(io, 31, ADC_MUX_REF);
    } else if (kind == family::tiny84) {
        io.adlar = bit_at(io.r_adcsrb, 4);
        io.mux[4] = bit_at(io.r_admux, 4);
        io.mux[5] = bit_at(io.r_admux, 5);
        for (unsigned choice = 8; choice < 16; ++choice) {
            set_input(io, choice, ADC_MUX_DIFF);
        }
        set_input(io, 32, ADC_MUX_REF);
        set_input(io, 33, ADC_MUX_REF, 1100);
        set_input(io, 34, ADC_MUX_TEMP);
    } else if (kind == family::tiny85) {
        io.ref_values[5] = ADC_VREF_AREF;
    }
}

} // namespace

void correct_descriptions(const core& cpu) {
    for (avr_timer_t* io : cpu.peripherals<avr_timer_t>("timer")) {
        correct_timer(cpu, *io);
    }
    for (avr_adc_t* io : cpu.peripherals<avr_adc_t>("adc")) {
        correct_adc(cpu.kind(), *io);
    }
}

} // namespace tm16sim::avr
