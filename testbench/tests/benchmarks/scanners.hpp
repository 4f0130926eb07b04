#pragma once

#include "tests/differential/reference_chip.hpp"

#include <tm16xx/chip.hpp>

#include <array>
#include <deque>

/// Three ways to put the same scan on the same wires: seven grids that show "1234567" at 14/16.
namespace bench {

inline constexpr std::array<std::uint8_t, 14> seven_digits{0x06, 0,    0x5B, 0,    0x4F, 0,    0x66,
                                                           0,    0x6D, 0,    0x7D, 0,    0x07, 0};

inline constexpr std::uint32_t typical_hz = tm16xx::chips::tm1628.oscillator_hz;

/// SEG1 to SEG14, then GRID1 to GRID7.
class scan_wires : public sc_core::sc_module {
public:
    static constexpr unsigned segments = 14;
    static constexpr unsigned grids = 7;

    std::deque<sc_core::sc_signal<bool>> wires;

protected:
    explicit scan_wires(const sc_core::sc_module_name& name);
};

/// The library's chip with every pin bound.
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

/// The floor: one method that plays a table. It wakes only at edges, writes only the wires that
/// change, and works nothing out.
class floor_scanner : public scan_wires {
public:
    explicit floor_scanner(const sc_core::sc_module_name& name, std::uint32_t hz = typical_hz);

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

/// The oracle, stepped by an sc_clock. It too writes only the wires that change.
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
