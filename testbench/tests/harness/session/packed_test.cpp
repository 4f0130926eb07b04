// Tests the compressed waveform formats, .vcd.gz and .fst.

#include "tests/support/checks.hpp"
#include "tests/support/scripted.hpp"

namespace fs = std::filesystem;

struct traced_runs {
    test::scratch_dir dir;
    // This trace fills many buffers.
    std::string script = dir.write("s", test::show_12 + "wait 3s");

    test::outcome trace(const std::string& name,
                        const std::string& path = std::getenv("PATH")) const {
        return test::run(
            {"env", "PATH=" + path, test::tm16sim_path, "script", script, "--vcd", dir / name});
    }

    /// Returns the GTKWave save file of the run `name` without the file names, so that runs can be
    /// compared.
    std::string view(const std::string& name) const {
        std::string text = test::read_file(dir / (name + ".gtkw"));
        text.erase(0, text.find("[size]"));
        for (std::size_t at = 0; (at = text.find(name + ".filter")) != std::string::npos;) {
            text.erase(at, name.size());
        }
        return text;
    }
};

BOOST_FIXTURE_TEST_SUITE(packed, traced_runs)

BOOST_AUTO_TEST_CASE(gzip_unpacks_to_the_plain_file) {
    trace("plain.vcd");
    BOOST_TEST(trace("small.VCD.GZ").status == 0);
    BOOST_CHECK(test::run({"gzip", "-dc", dir / "small.VCD.GZ"}).out ==
                test::read_file(dir / "plain.vcd"));
    BOOST_TEST(
        test::contains(test::read_file(dir / "small.gtkw"), "[dumpfile] \"small.VCD.GZ\"\n"));
    BOOST_TEST(view("small") == view("plain"));
}

BOOST_AUTO_TEST_CASE(fst_has_what_gtkwave_makes_of_the_plain_file) {
    trace("plain.vcd");
    test::run_or_skip({"vcd2fst", dir / "plain.vcd", dir / "reference.fst"});
    fs::create_symlink(dir / "target", dir / "small.fst");
    BOOST_TEST(trace("small.fst").status == 0);
    const auto unpacked = [&](const std::string& name) {
        const std::string text = test::run({"fst2vcd", dir / name}).out;
        return text.substr(text.find("$timescale"));
    };
    BOOST_CHECK(unpacked("target") == unpacked("reference.fst"));
    BOOST_TEST(fs::is_symlink(dir / "small.fst"));
    BOOST_TEST(test::contains(test::read_file(dir / "small.gtkw"), "[dumpfile] \"small.fst\"\n"));
    BOOST_TEST(view("small") == view("plain"));
}

BOOST_AUTO_TEST_CASE(a_missing_converter_is_named_before_the_run) {
    dir.write("s", "wait 720h"); // Tracing this run would take far too long.
    const test::outcome result = trace("run.fst", dir / "nowhere");
    BOOST_TEST(result.status == 2);
    BOOST_TEST(test::contains(result.err, "run.fst: this format needs GTKWave's vcd2fst"));
}

BOOST_AUTO_TEST_CASE(a_converter_that_fails_leaves_the_old_file) {
    fs::permissions(dir.write("vcd2fst", "#!/bin/sh\necho no room >&2\nexit 3\n"),
                    fs::perms::owner_all);
    dir.write("run.fst", "old");
    const test::outcome result = trace("run.fst", dir / "");
    BOOST_TEST(result.status == 2);
    BOOST_TEST(test::contains(result.err, "run.fst: vcd2fst failed: \"no room\""));
    BOOST_TEST(test::read_file(dir / "run.fst") == "old");
}

BOOST_AUTO_TEST_SUITE_END()
