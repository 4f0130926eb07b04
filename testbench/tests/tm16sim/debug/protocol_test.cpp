// Tests the GDB stub's corner cases: bad packets, Ctrl-C, a lost connection, and an IDE's commands.

#include "tests/tm16sim/debug/remote_client.hpp"
#include "tests/tm16sim/debug/subjects.hpp"

#include <boost/test/data/test_case.hpp>

#include <csignal>

using boost::unit_test::data::make;

BOOST_AUTO_TEST_SUITE(remote_protocol)

BOOST_AUTO_TEST_CASE(a_malformed_packet_gets_an_error_and_the_stub_goes_on) {
    const test::debugged_run run{test::rv32, test::rv32.file("O2")};
    test::remote_client client{run.port};
    for (const char* packet :
         {"m", "m80000000", "mzz,4", "m100000000,4", "M80000000,4:12", "M80000000,1:1g", "X0,1:}",
          "p", "p99", "P1=12", "P1", "G00", "Z0", "Z0,4", "c-1", "vCont;x", "vCont;r4", "qRcmd,1",
          "qXfer:features:read:other.xml:0,10"}) {
        BOOST_TEST(client.ask(packet) == "E01", packet);
    }
    BOOST_TEST(client.ask(std::string(100'000, 'g')) == "E01");
    BOOST_TEST(client.ask("m70000000,4") == "E0e");
    BOOST_TEST(client.ask("m80000000,ffffffff").size() == 0x4000U);
    BOOST_TEST(client.ask("qNoSuchQuery").empty());
    client.write("$g#00");
    BOOST_TEST(client.read_through("-").empty());
    BOOST_TEST(client.ask("?") == "T05thread:1;");
}

BOOST_AUTO_TEST_CASE(it_listens_on_loopback_only_and_refuses_a_port_in_use) {
    const test::debugged_run run{test::rv32, test::rv32.file("O2")};
    BOOST_TEST(test::contains(test::read_file("/proc/net/tcp"),
                              fmt::format(" 0100007F:{:04X} 00000000:0000 0A", run.port)));
    const test::outcome second =
        test::run(test::rv32.command(test::rv32.file("O2"), {"--gdb", std::to_string(run.port)}));
    BOOST_TEST(second.status == 2);
    BOOST_TEST(test::contains(second.err, "cannot listen on port"));
}

BOOST_DATA_TEST_CASE(ctrl_c_halts_a_cpu_that_hangs_and_the_outputs_survive_a_lost_debugger,
                     make(test::three_cpus), cpu) {
    test::debugged_run run{cpu, cpu.file("hang")};
    { const test::remote_client probe{run.port}; }
    {
        test::remote_client client{run.port};
        BOOST_TEST(client.ask("?") == "T05thread:1;");
        client.send("c");
        client.read_through("+");
        client.write("\x03");
        BOOST_TEST(client.reply() == "T02thread:1;");
    }
    BOOST_TEST(run.report()["time_ns"] >= 1'000'000'000);
}

BOOST_AUTO_TEST_CASE(a_signal_ends_a_run_that_waits_for_gdb) {
    test::debugged_run run{test::m3, test::m3.file("O2")};
    run.simulator.signal(SIGINT);
    BOOST_TEST(run.report()["time_ns"] == 0);
}

// These are the commands that Cortex-Debug sends for the server type "external", in the same order.
BOOST_AUTO_TEST_CASE(cortex_debug_can_launch_step_pause_and_restart) {
    test::run_or_skip({"gdb-multiarch", "--version"});
    const std::string file = test::m3.file("O0");
    test::debugged_run run{test::m3, file};
    std::array<int, 2> ends{};
    BOOST_TEST_REQUIRE(socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) == 0);
    const test::process gdb{{"sh", "-c", "exec gdb-multiarch -nx -q --interpreter=mi2 <&3 >&4"},
                            ends[1]};
    close(ends[1]);
    test::text_socket ide{ends[0]};
    const auto ask = [&](const std::string& command) {
        ide.write("700-" + command + '\n');
        ide.read_through("700^");
        std::string result = ide.read_through("\n");
        BOOST_TEST(result.rfind("error", 0) != 0U, command << " gave " << result);
        return result;
    };
    const auto until_stop = [&](const std::string& command) {
        ask(command);
        ide.read_through("*stopped");
        return ide.read_through("\n");
    };
    const std::string reset = R"(interpreter-exec console "monitor reset halt")";
    for (const std::string& command :
         std::vector<std::string>{"gdb-set mi-async on", "file-exec-and-symbols " + file,
                                  "target-select extended-remote " + run.address, reset,
                                  "target-download", reset, "break-insert -t --function main"}) {
        ask(command);
    }
    BOOST_TEST(test::contains(until_stop("exec-continue --all"), R"(func="main")"));
    BOOST_TEST(test::contains(ask("thread-list-ids"), R"(thread-id="1")"));
    BOOST_TEST(test::contains(ask("thread-info 1"), R"(state="stopped")"));
    ask("break-insert " + test::line("refresh"));
    BOOST_TEST(test::contains(until_stop("exec-continue --thread 1"), R"(func="show")"));
    BOOST_TEST(test::contains(ask("stack-list-frames --thread 1 0 9"), R"(func="main")"));
    BOOST_TEST(test::contains(ask("stack-list-variables --thread 1 --frame 0 --simple-values"),
                              R"(name="number",arg="1",type="uint8_t",value="5)"));
    BOOST_TEST(test::contains(ask("data-list-register-names"), R"("psp")"));
    ask("data-list-register-values x");
    ask("data-read-memory-bytes 0x40010800 28");
    BOOST_TEST(test::contains(until_stop("exec-step --thread 1"), R"(func="send")"));
    BOOST_TEST(test::contains(until_stop("exec-finish --thread 1"), R"(func="show")"));
    BOOST_TEST(test::contains(until_stop("exec-next --thread 1"), "end-stepping-range"));
    ask("break-delete");
    ask("exec-continue --thread 1");
    BOOST_TEST(test::contains(until_stop("exec-interrupt"), "SIGINT"));
    ask(reset);
    ask("break-insert -t --function show");
    BOOST_TEST(test::contains(until_stop("exec-continue --all"), R"(name="number",value="5)"));
    ask("target-disconnect");
    BOOST_TEST(run.report()["crash"].is_null());
}

BOOST_AUTO_TEST_SUITE_END()
