#pragma once

#include "tests/differential/reference_chip.hpp"

#include <tm16xx/chip.hpp>

#include <array>
#include <deque>

/// This file has three ways to drive the same scan onto the same wires. In each, seven grids show
/// "1234567" at a duty of 14/16.
namespace bench {

inline constexpr std::array<std::uint8_t, 14> seven_digits{0x06, 0,    0x5B, 0,    0x4F, 0,    0x66,
                                                           0,    0x6D, 0,    0x7D, 0,    0x07, 0};

inline constexpr std::uint32_t typical_hz = tm16xx::chips::tm1628.oscillator_hz;

/// Holds the signals SEG1 to SEG14, followed by GRID1 to GRID7.
class scan_wires : public sc_core::sc_module {
public:
    static constexpr unsigned segments = 14;
    static constexpr unsigned grids = 7;

    std::deque<sc_core::sc_signal<bool>> wires;

protected:
    explicit scan_wires(const sc_core::sc_module_name& name);
};

/// Drives the wires from the library's chip, with every pin bound.
class chip_scanner : public scan_wires {
public:
    explicit chip_scanner(const sc_core::sc_module_name& name, std::uint32_t hz = typical_hz);

private:
    void light();

    tm16xx::chip chip_;
    sc_core::sc_signal<bool> stb_{"stb", true};
    sc_core::sc_signal<bool> clk_{"clk", true};
    sc_core::sc_signal<bool> dio_in_{"dio_in", true};
    sc_core::sc_signal<bool> dio_out_{"dio_out"};
    std::array<sc_core::sc_signal<bool>, 2> k_;
};

/// The baseline, which is one SC_METHOD that replays the edges from a table. It wakes only at
/// edges, and writes only the wires that change.
class table_player : public scan_wires {
public:
    explicit table_player(const sc_core::sc_module_name& name, std::uint32_t hz = typical_hz);

private:
    struct instant {
        std::vector<std::pair<sc_core::sc_signal<bool>*, bool>> writes;
        sc_core::sc_time until_next;
    };

    void play();

    std::vector<instant> table_;
    std::size_t next_ = 0;
    sc_core::sc_event due_;
};

/// Drives the wires from the oracle, which an sc_clock steps. It writes only the wires that change.
class clocked_scanner : public scan_wires {
public:
    explicit clocked_scanner(const sc_core::sc_module_name& name);

private:
    void tick();

    reference::chip chip_;
    sc_core::sc_clock oscillator_;
    unsigned levels_;
};

} // namespace bench
