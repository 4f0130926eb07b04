#include "tests/support/checks.hpp"
#include "tests/support/files.hpp"
#include "tests/support/process.hpp"

#include <boost/test/unit_test.hpp>

#include <sstream>

namespace {

namespace fs = std::filesystem;

const std::string source_dir = TM16XX_SOURCE_DIR;
const std::string platforms = source_dir + "/testbench/examples/platforms";

// K1/KS3 is bit 0 of the second key byte, and "2" is 0x5B.
const std::string tlm_output = "display: \"1234   \"\nkeys: 0 1 0 0 0\nfindings: 0\n";
const std::string pins_output = "GRID2: 91\nkeys: 0 1 0 0 0\nfindings: 0\n";

std::string succeed(const std::vector<std::string>& command) {
    const test::outcome result = test::run(command);
    BOOST_TEST_REQUIRE(result.status == 0, command[0] << " failed:\n" << result.out << result.err);
    return result.out;
}

void need_tools() {
    if (!fs::exists(TM16XX_BINARY_DIR "/bin/tm16sim-rv32") ||
        !fs::exists(TM16XX_BINARY_DIR "/firmware/kitchen_timer.elf")) {
        test::skip("the RV32 SoC or its firmware was not built");
    }
}

} // namespace

struct outside_project {
    test::scratch_dir dir;
    std::string build = dir / "build";

    outside_project() { fs::current_path(dir / "."); }

    /// Installs this build, and then moves it.
    std::string moved_prefix() const {
        succeed({TM16XX_CMAKE, "--install", TM16XX_BINARY_DIR, "--prefix", dir / "first"});
        fs::rename(dir / "first", dir / "moved");
        return dir / "moved";
    }

    std::vector<std::string> configure(const std::string& source,
                                       std::vector<std::string> options) const {
        options.insert(options.begin(), {TM16XX_CMAKE, "-S", source, "-B", build,
                                         std::string{"-DCMAKE_CXX_COMPILER="} + TM16XX_CXX});
        return options;
    }

    void make() const { succeed({TM16XX_CMAKE, "--build", build}); }
};

BOOST_FIXTURE_TEST_CASE(platforms_build_against_a_moved_prefix, outside_project) {
    succeed(configure(platforms, {"-DCMAKE_PREFIX_PATH=" + moved_prefix()}));
    make();
    BOOST_TEST(test::contains(succeed({build + "/tlm_platform"}), tlm_output));
    BOOST_TEST(test::contains(test::read_file(dir / "tlm_platform.vcd"), " GRID7 "));
    const std::string pins = succeed({build + "/pins_platform"});
    BOOST_TEST(test::contains(pins, pins_output));
    BOOST_TEST(!test::contains(pins, "Warning"));
    BOOST_TEST(test::contains(test::read_file(dir / "pins_platform.vcd"), " GRID7 "));
}

BOOST_FIXTURE_TEST_CASE(pkg_config_finds_a_moved_prefix, outside_project) {
    if (std::getenv("SYSTEMC_HOME") != nullptr) {
        test::skip("pkg-config does not know SYSTEMC_HOME");
    }
    const std::string libdir = moved_prefix() + "/" + TM16XX_LIBDIR;
    std::istringstream flags{succeed({"env", "PKG_CONFIG_PATH=" + libdir + "/pkgconfig",
                                      "pkg-config", "--cflags", "--libs", "tm16xx"})};
    std::vector<std::string> compile{TM16XX_CXX, "-std=c++17", platforms + "/tlm_platform.cpp",
                                     "-o", dir / "platform"};
    for (std::string flag; flags >> flag;) {
        compile.push_back(flag);
    }
    succeed(compile);
    BOOST_TEST(test::contains(succeed({"env", "LD_LIBRARY_PATH=" + libdir, dir / "platform"}),
                              tlm_output));
}

BOOST_FIXTURE_TEST_CASE(another_standard_is_refused_at_configure_time, outside_project) {
    const test::outcome result = test::run(
        configure(platforms, {"-DCMAKE_PREFIX_PATH=" + moved_prefix(), "-DCMAKE_CXX_STANDARD=20"}));
    BOOST_TEST(result.status != 0);
    BOOST_TEST(test::contains(result.err, "This project is C++20"));
}

// A shared library, so that both kinds get built.
BOOST_FIXTURE_TEST_CASE(fetch_content_builds_the_library_alone, outside_project) {
    const std::string repository = dir / "repository";
    fs::create_directory(repository);
    for (const char* part : {"CMakeLists.txt", "models", "tlm", "scripts"}) {
        fs::copy(source_dir + "/" + part, repository + "/" + part, fs::copy_options::recursive);
    }
    succeed({"git", "init", "-q", "-b", "main", repository});
    succeed({"git", "-C", repository, "add", "."});
    succeed({"git", "-C", repository, "-c", "user.name=test", "-c",
             "user.email=test@example.invalid", "-c", "commit.gpgsign=false", "commit", "-qm",
             "Copy"});

    dir.write("CMakeLists.txt", R"(
        cmake_minimum_required(VERSION 3.21)
        project(outside CXX)
        include(FetchContent)
        FetchContent_Declare(tm16xx GIT_REPOSITORY file://${PROJECT_SOURCE_DIR}/repository GIT_TAG main)
        FetchContent_MakeAvailable(tm16xx)
        add_executable(platform ${PLATFORM})
        target_link_libraries(platform PRIVATE tm16xx::tm16xx)
    )");
    succeed(configure(dir / ".",
                      {"-DPLATFORM=" + platforms + "/tlm_platform.cpp", "-DBUILD_SHARED_LIBS=ON",
                       "-DCMAKE_UNITY_BUILD=ON", "-DCMAKE_UNITY_BUILD_BATCH_SIZE=0"}));
    make();
    BOOST_TEST(test::contains(succeed({build + "/platform"}), tlm_output));
    BOOST_TEST(fs::exists(build + "/_deps/tm16xx-build/libtm16xx.so"));
}

BOOST_FIXTURE_TEST_CASE(installed_package_registers_firmware_tests, outside_project) {
    need_tools();
    const std::string prefix = moved_prefix();
    dir.write("CMakeLists.txt", R"(
        cmake_minimum_required(VERSION 3.21)
        project(firmware NONE)
        enable_testing()
        find_package(tm16xx REQUIRED)
        tm16xx_add_firmware_test(NAME timer FIRMWARE ${EXAMPLES}/kitchen_timer.elf
            SCENARIO ${EXAMPLES}/kitchen_timer/kitchen_timer.scenario CHIPS tm1628 tt1628)
    )");
    succeed(configure(dir / ".", {"-DCMAKE_PREFIX_PATH=" + prefix,
                                  "-DEXAMPLES=" + prefix + "/share/tm16xx/firmware"}));
    BOOST_TEST(test::contains(succeed({"ctest", "--test-dir", build}), "0 tests failed out of 2"));
}

BOOST_FIXTURE_TEST_CASE(deb_runs_the_demo_firmware, outside_project) {
    need_tools();
    if (!fs::exists("/usr/bin/dpkg-shlibdeps")) {
        test::skip("this is no Debian system");
    }
    const std::string config = TM16XX_BINARY_DIR "/CPackConfig.cmake";
    succeed(
        {"cpack", "--config", config, "-B", dir / ".", "-D", "CPACK_DEBIAN_FILE_NAME=tm16xx.deb"});
    BOOST_TEST(
        test::contains(succeed({"dpkg-deb", "--field", "tm16xx.deb", "Depends"}), "libunicorn"));
    succeed({"dpkg-deb", "--extract", "tm16xx.deb", "root"});
    const std::string examples = "root/usr/share/tm16xx/firmware/";
    succeed({"root/usr/bin/tm16sim", "run", examples + "kitchen_timer.elf", "--scenario",
             examples + "kitchen_timer/kitchen_timer.scenario"});
}
