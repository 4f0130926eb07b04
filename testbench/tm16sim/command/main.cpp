// The main function of tm16sim. It parses the command line, carries out the command, and turns any
// exception into an error message and exit status 2.

#include "tm16sim/command/main.hpp"

#include "harness/io/text.hpp"
#include "harness/live/page_server.hpp"
#include "tm16sim/captures/byte_streams.hpp"
#include "tm16sim/captures/replay_host.hpp"
#include "tm16sim/command/hand_over.hpp"
#include "tm16sim/command/list.hpp"
#include "tm16sim/command/restart.hpp"
#include "tm16sim/command/simulation.hpp"
#include "tm16sim/command/wiring_command.hpp"
#include "tm16sim/host/interrupt.hpp"
#include "tm16sim/pipe/pipe_host.hpp"
#include "tm16sim/qemu/qemu_host.hpp"
#include "tm16sim/script/script_host.hpp"

#include <cstdlib>
#include <filesystem>
#include <iostream>

namespace tm16sim {
namespace {

// The SystemC kernel prints its banner before sc_main, so a static initialiser has to disable it.
[[maybe_unused]] const int no_banner = setenv("SYSTEMC_DISABLE_COPYRIGHT_MESSAGE", "1", 1);

// Turns off all SystemC info messages and warnings. The library reports findings as SystemC
// warnings, but tm16sim prints the findings in its own summary instead.
void silence_kernel() {
    using sc_core::sc_report_handler;
    sc_report_handler::set_actions(sc_core::SC_INFO, sc_core::SC_DO_NOTHING);
    sc_report_handler::set_actions(sc_core::SC_WARNING, sc_core::SC_DO_NOTHING);
}

/// Prints an error, and returns the message as it was printed.
std::string print_error(std::string_view message) {
    std::string text =
        message == std::bad_alloc{}.what() ? "out of memory" : printable_lines(message);
    std::cerr << "tm16sim: " << text << '\n';
    return text;
}

// A scenario that comes through a pipe is read here, with a stream that Ctrl-C can interrupt.
void read_piped_scenario(run_options& run) {
    std::error_code ignored;
    if (run.scenario && std::filesystem::is_other(*run.scenario, ignored)) {
        const auto in = open_stream(*run.scenario);
        std::string& bytes = run.piped_scenario.emplace();
        for (char byte = 0; bytes.size() <= max_small_file_bytes && in->get(byte);) {
            bytes += byte;
        }
    }
}

exit_status simulate(options& chosen, const host_factory& make_host) {
    catch_interrupts();
    read_piped_scenario(chosen.run);
    return simulation{chosen, make_host}.run();
}

exit_status carry_out(options& chosen, char* argv[], const host_factory& firmware_host) {
    silence_kernel();
    switch (chosen.action) {
    case command::run:
        if (!firmware_host) {
            hand_over_to_cpu(chosen.request, argv);
        }
        return simulate(chosen, firmware_host);
    case command::replay:
        return simulate(chosen, make_replay_host);
    case command::script:
        return simulate(chosen, make_script_host);
    case command::pipe:
        return simulate(chosen, [&](const host_request& request) {
            return make_pipe_host(request, {chosen.modules, chosen.live});
        });
    case command::qemu:
        return simulate(chosen, [&](const host_request& request) {
            return make_qemu_host(request, chosen.time);
        });
    case command::wiring:
        return find_wiring(chosen, argv, firmware_host);
    case command::list:
        write_list(std::cout, chosen.topic);
    }
    return fine;
}

} // namespace

int tm16sim_main(int argc, char* argv[], const host_factory& firmware_host) {
    const std::string restarted_page = page_server::inherited_address();
    std::string message;
    try {
        std::optional<options> chosen = parse_options(argc, argv);
        const exit_status status = chosen ? carry_out(*chosen, argv, firmware_host) : fine;
        flush_standard_output();
        return status;
    } catch (const sc_core::sc_report& report) {
        // The kernel wraps an exception from a SystemC process in an sc_report.
        message = print_error(report.get_msg());
    } catch (const std::exception& error) {
        message = print_error(error.what());
    }
    try {
        if (!restarted_page.empty()) {
            show_failed_restart(restarted_page, message);
        }
    } catch (const std::exception& error) {
        print_error(error.what());
    }
    return refused;
}

} // namespace tm16sim
