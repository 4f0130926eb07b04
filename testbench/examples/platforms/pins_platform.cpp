// A platform on the pins: a host bit-bangs a bare chip, with a key matrix and a checker beside it,
// and the platform's own sc_trace file records it all.

#define SC_INCLUDE_DYNAMIC_PROCESSES
#include <tm16xx/tm16xx.hpp>

#include <iostream>
#include <vector>

using namespace sc_core;

/// Stands for an MCU with three GPIO pins: shows "1234", waits, and reads the keys.
class microcontroller : public sc_module {
public:
    sc_out<bool> stb{"stb"};
    sc_out<bool> clk{"clk"};
    sc_inout_resolved dio{"dio"};
    std::vector<unsigned> keys;

    explicit microcontroller(const sc_module_name& name) : sc_module{name} {
        sc_spawn([this] { run(); });
    }

private:
    void run() {
        frame({0xC0, 0x06, 0, 0x5B, 0, 0x4F, 0, 0x66, 0, 0, 0, 0, 0, 0, 0});
        frame({0x8F});
        wait(30, SC_MS);
        keys = frame({0x42, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF});
        keys.erase(keys.begin());
    }

    std::vector<unsigned> frame(std::vector<unsigned> bytes) {
        wait(1, SC_US);
        stb = false;
        for (unsigned& byte : bytes) {
            byte = exchange(byte);
        }
        stb = true;
        return bytes;
    }

    /// DIO is an open drain on both sides, so sending ones lets the chip answer.
    unsigned exchange(unsigned byte) {
        unsigned answer = 0;
        for (unsigned bit = 1; bit <= 0x80; bit <<= 1U) {
            clk = false;
            dio = (byte & bit) != 0 ? sc_dt::SC_LOGIC_Z : sc_dt::SC_LOGIC_0;
            wait(1, SC_US);
            answer |= dio.read() == sc_dt::SC_LOGIC_0 ? 0 : bit;
            clk = true;
            wait(1, SC_US);
        }
        return answer;
    }
};

int sc_main(int, char*[]) {
    const tm16xx::chip_descriptor& tm1628 = tm16xx::chips::tm1628;
    sc_signal<bool> stb{"stb", true};
    sc_signal<bool> clk{"clk", true};
    sc_signal_resolved dio{"dio"};

    microcontroller mcu{"mcu"};
    mcu.stb(stb);
    mcu.clk(clk);
    mcu.dio(dio);

    tm16xx::chip chip{"chip", tm1628};
    chip.stb(stb);
    chip.clk(clk);
    chip.dio(dio);

    tm16xx::checker checker{"checker", tm1628};
    checker.stb(stb);
    checker.clk(clk);
    checker.dio(dio);

    tm16xx::key_matrix keys{"keys", tm1628};
    sc_vector<sc_signal<bool>> ks{"ks", keys.ks.size()};
    sc_vector<sc_signal<bool>> k{"k", keys.k.size()};
    for (std::size_t line = 0; line < ks.size(); ++line) {
        chip.seg[line](ks[line]);
        keys.ks[line](ks[line]);
    }
    for (std::size_t line = 0; line < k.size(); ++line) {
        keys.k[line](k[line]);
        chip.k[line](k[line]);
    }

    sc_trace_file* vcd = sc_create_vcd_trace_file("pins_platform");
    vcd->set_time_unit(1, SC_NS);
    chip.trace(vcd);

    keys.press("K1/KS3");
    sc_start(50, SC_MS);
    sc_close_vcd_trace_file(vcd);

    std::cout << "GRID2: " << chip.save().ram.word(1) << "\nkeys:";
    for (const unsigned byte : mcu.keys) {
        std::cout << ' ' << byte;
    }
    std::cout << "\nfindings: " << checker.findings().size() << '\n';
    return 0;
}
