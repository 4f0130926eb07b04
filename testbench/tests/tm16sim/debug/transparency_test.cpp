// Checks that no edge changes its time when a debugger halts, steps and continues at random.

#include "tests/tm16sim/debug/remote_client.hpp"
#include "tests/tm16sim/debug/subjects.hpp"
#include "tm16sim/cpu/image.hpp"

#include <boost/test/data/test_case.hpp>

#include <cstdlib>
#include <random>

namespace {

class random_debugger {
public:
    random_debugger(const test::subject& cpu, const std::string& file, int port, unsigned seed)
        : client_{port}, random_{seed}, is_avr_{cpu.name == "avr"}, is_rv32_{cpu.name == "rv32"} {
        using tm16sim::architecture;
        const auto kind = is_avr_    ? architecture::avr
                          : is_rv32_ ? architecture::rv32
                                     : architecture::arm;
        for (const auto& function : tm16sim::load_firmware(file, kind).functions) {
            places_.push_back(function.address);
            tick_ = function.name == cpu.handler ? function.address : tick_;
        }
    }

    /// Sends random debugger commands until the run ends, and returns the number of halts.
    unsigned play() {
        while (!ended_) {
            switch (pick(7)) {
            case 0:
                for (unsigned steps = pick(60); steps > 0; --steps) {
                    go("s");
                }
                break;
            case 1:
                go(fmt::format("vCont;r{:x},{:x}", places_.back() & ~63U,
                               places_.back() + pick(40)));
                break;
            case 2: // This sets a watchpoint on the stack.
                go_with(fmt::format("{},{:x},4", 2 + pick(3), stack_pointer() - 4 * pick(4)));
                break;
            case 3:
                client_.ask(fmt::format("Z0,{:x},2", tick_));
                go("c", true);
                client_.ask(fmt::format("z0,{:x},2", tick_));
                break;
            case 4: // This reads peripheral registers, and sets or clears stop-on.
                client_.ask(is_avr_ ? "m800020,e0" : is_rv32_ ? "m20001000,10" : "me000e010,c");
                client_.ask(pick(2) == 0 ? "qRcmd,73746f702d6f6e207761726e696e67"
                                         : "qRcmd,73746f702d6f6e206f6666");
                break;
            default:
                go_with(fmt::format("0,{:x},2", places_[pick(places_.size())]));
            }
        }
        return halts_;
    }

private:
    unsigned pick(std::size_t bound) { return static_cast<unsigned>(random_() % bound); }

    std::uint32_t read_register(const char* request) {
        const std::string digits = (client_.ask(request) + "00000000").substr(0, 8);
        return __builtin_bswap32(
            static_cast<std::uint32_t>(std::strtoul(digits.c_str(), nullptr, 16)));
    }

    std::uint32_t stack_pointer() {
        return is_avr_ ? 0x80'0000 + read_register("p21") : read_register(is_rv32_ ? "p2" : "pd");
    }

    void go(const std::string& packet, bool interrupts = false) {
        if (ended_) {
            return;
        }
        client_.send(packet);
        client_.write(interrupts ? "\x03" : "");
        const std::string reply = client_.reply();
        ended_ = reply[0] != 'T';
        if (ended_) {
            BOOST_TEST(reply[0] == 'W', reply);
        } else {
            ++halts_;
            places_.push_back(read_register(is_avr_ ? "p22" : is_rv32_ ? "p20" : "pf"));
        }
    }

    // A second breakpoint in the tick handler halts the CPU even if `point` is never reached.
    void go_with(const std::string& point) {
        const std::string tick = fmt::format("0,{:x},2", tick_);
        BOOST_TEST(client_.ask('Z' + point) == "OK");
        client_.ask('Z' + tick);
        for (unsigned times = 1 + pick(8); times > 0; --times) {
            go("c");
        }
        client_.ask('z' + point);
        client_.ask('z' + tick);
    }

    test::remote_client client_;
    std::mt19937 random_;
    bool is_avr_;
    bool is_rv32_;
    std::vector<std::uint32_t> places_;
    std::uint32_t tick_ = 0;
    unsigned halts_ = 0;
    bool ended_ = false;
};

} // namespace

BOOST_DATA_TEST_CASE(random_halts_move_no_edge, boost::unit_test::data::make(test::all_cores),
                     cpu) {
    const char* wanted = std::getenv("TM16XX_SEEDS");
    const unsigned long seeds = wanted != nullptr ? std::stoul(wanted) : 2;
    for (unsigned seed = 0; seed < seeds; ++seed) {
        BOOST_TEST_INFO_SCOPE("seed " << seed);
        const std::string file = cpu.file(seed % 2 == 0 ? "O2" : "O0");
        const test::scratch_dir dir;
        test::run(cpu.command(file, {"--time", "60ms", "--vcd", dir / "alone.vcd"}));

        test::debugged_run run{cpu, file, {"--time", "60ms", "--vcd", dir / "debugged.vcd"}};
        const unsigned halts = random_debugger{cpu, file, run.port, seed}.play();
        BOOST_TEST(run.report()["frame_count"] > 6);
        BOOST_TEST(halts > 50);
        BOOST_TEST_MESSAGE(halts << " halts");
        BOOST_TEST((test::read_file(dir / "debugged.vcd") == test::read_file(dir / "alone.vcd")));
    }
}
