// The smallest TLM platform: a processor's socket bound to the peripheral.

#define SC_INCLUDE_DYNAMIC_PROCESSES
#include <tm16xx/tm16xx.hpp>

#include <tlm_utils/simple_initiator_socket.h>

#include <array>
#include <iostream>

using namespace sc_core;

/// Stands for a CPU model and its firmware: shows "1234", waits, and reads the keys.
class processor : public sc_module {
public:
    tlm_utils::simple_initiator_socket<processor> socket{"socket"};
    std::array<std::uint8_t, 5> keys{};

    explicit processor(const sc_module_name& name) : sc_module{name} {
        sc_spawn([this] { run(); });
    }

private:
    void run() {
        std::array<std::uint8_t, 14> ram{0x06, 0, 0x5B, 0, 0x4F, 0, 0x66};
        std::array<std::uint8_t, 1> display_on{0x8F};
        access(tlm::TLM_WRITE_COMMAND, tm16xx::registers::ram, ram);
        access(tlm::TLM_WRITE_COMMAND, tm16xx::registers::command, display_on);
        wait(30, SC_MS);
        access(tlm::TLM_READ_COMMAND, tm16xx::registers::keys, keys);
    }

    template <std::size_t Size>
    void access(tlm::tlm_command command, unsigned address, std::array<std::uint8_t, Size>& data) {
        tlm::tlm_generic_payload payload;
        payload.set_command(command);
        payload.set_address(address);
        payload.set_data_ptr(data.data());
        payload.set_data_length(Size);
        payload.set_streaming_width(Size);
        sc_time delay;
        socket->b_transport(payload, delay);
        if (payload.is_response_error()) {
            SC_REPORT_ERROR("processor", payload.get_response_string().c_str());
        }
        wait(delay);
    }
};

int sc_main(int, char*[]) {
    processor cpu{"cpu"};
    tm16xx::peripheral<32> panel{"panel", tm16xx::chips::tm1628};
    cpu.socket.bind(panel.socket);

    tm16xx::vcd_writer vcd{"tlm_platform.vcd"};
    panel.trace(vcd);

    panel.press("K1/KS3");
    sc_start(50, SC_MS);

    std::cout << "display: \"" << panel.picture().text << "\"\nkeys:";
    for (const unsigned byte : cpu.keys) {
        std::cout << ' ' << byte;
    }
    std::cout << "\nfindings: " << panel.findings().size() << '\n';
    return 0;
}
