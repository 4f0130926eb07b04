// Tests runs with a limited address space. Each Unicorn engine reserves 1 GiB of address space.

#include "tests/support/firmware.hpp"
#include "tests/support/process.hpp"

#include <boost/test/unit_test.hpp>

#include <filesystem>

namespace {

struct limited_run {
    limited_run(const std::string& kibibytes, const std::string& file, const std::string& options) {
#ifdef __SANITIZE_ADDRESS__
        test::skip("ASan needs more address space than that");
#endif
        const std::string program = TM16XX_BINARY_DIR "/bin/tm16sim";
        ended = test::run({"sh", "-c",
                           "ulimit -v " + kibibytes +
                               R"(; exec "$0" run "$1" --time 20ms --json "$2" )" + options,
                           program, test::firmware(file), dir / "report.json"});
    }

    bool left_a_file() const {
        return !std::filesystem::is_empty(dir / "");
    }

    test::scratch_dir dir;
    test::outcome ended;
};

} // namespace

BOOST_AUTO_TEST_SUITE(with_little_address_space)

BOOST_AUTO_TEST_CASE(a_run_is_refused_cleanly_if_no_engine_fits) {
    for (const auto& [file, options] : {std::pair{"tests/loops_rv32_O2.elf", ""},
                                        {"tests/loops_F1_O2.elf", "--mcu stm32f103c8"}}) {
        const limited_run run{"1000000", file, options};
        BOOST_TEST(run.ended.status == 2);
        BOOST_TEST(run.ended.err == "tm16sim: out of memory\n");
        BOOST_TEST(!run.left_a_file());
    }
}

BOOST_AUTO_TEST_CASE(a_run_works_without_the_second_engine) {
    const limited_run run{"1800000", "tests/loops_rv32_O2.elf", ""};
    BOOST_TEST(run.ended.status == 0, run.ended.err);
    BOOST_TEST(run.left_a_file());
}

BOOST_AUTO_TEST_SUITE_END()
