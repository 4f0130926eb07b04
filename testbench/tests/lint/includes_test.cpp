#include "tests/support/checks.hpp"
#include "tests/support/process.hpp"

#include <tuple>

BOOST_AUTO_TEST_CASE(an_include_against_the_table_of_folders_fails_the_lint) {
    namespace fs = std::filesystem;
    const test::scratch_dir tree;
    for (const char* part : {"docs", "models", "tlm", "testbench"}) {
        fs::copy(fs::path{TM16XX_SOURCE_DIR} / part, tree / part, fs::copy_options::recursive);
    }
    const auto lint = [&] {
        return test::run({TM16XX_SOURCE_DIR "/scripts/lint-includes", tree / ""});
    };
    BOOST_TEST_REQUIRE(lint().status == 0);

    for (const auto& [folder, header, cause] :
         {std::tuple{"models/src/logic", "<tm16xx/chip/chip.hpp>", "stands above models/logic/"},
          {"models/src/logic", "<tm16xx/chip.hpp>", "is a short name"},
          {"models/src/chip", "<tm16xx/serial_device.hpp>", "is in tlm/"},
          {"testbench/harness/io", "\"tm16sim/host/host.hpp\"",
           "stands above testbench/harness/io/"},
          {"testbench/tm16sim/captures", "\"tm16sim/command/main.hpp\"", "stands above"},
          {"testbench/tm16sim/avr", "\"../command/main.hpp\"", "climbs out"},
          {"testbench/tm16sim/avr", "<tm16xx/detail/register_file.hpp>", "no public header"},
          {"testbench/examples", "\"harness/io/text.hpp\"", "is not installed"},
          {"testbench/harness", "<string>", "is not in the table"}}) {
        const std::string file =
            tree.write(std::string{folder} + "/new.cpp", std::string{"#include "} + header + '\n');
        const test::outcome result = lint();
        BOOST_TEST(result.status != 0);
        BOOST_TEST(test::contains(result.out, std::string{folder} + "/new.cpp:1: "));
        BOOST_TEST(test::contains(result.out, cause));
        fs::remove(file);
    }
}
