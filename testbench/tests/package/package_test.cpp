// Tests the installed library by building other projects against it, as a user would.

#include "tests/package/outside_project.hpp"

#include <regex>

namespace {

namespace fs = std::filesystem;
using test::outside_project;
using test::succeed;

const std::string source_dir = TM16XX_SOURCE_DIR;
const std::string platforms = source_dir + "/testbench/examples/platforms";

// K1/KS3 is bit 0 of the second key byte, and "2" is 0x5B.
const std::string tlm_output = "display: \"1234   \"\nkeys: 0 1 0 0 0\nfindings: 0\n";
const std::string pins_output = "GRID2: 91\nkeys: 0 1 0 0 0\nfindings: 0\n";

void need_tools() {
    if (!fs::exists(TM16XX_BINARY_DIR "/bin/tm16sim-rv32") ||
        !fs::exists(TM16XX_BINARY_DIR "/firmware/kitchen_timer.elf")) {
        test::skip("the RV32 SoC or its firmware was not built");
    }
}

} // namespace

// A program that was written for an earlier release must keep working. The tests below prove that
// by building the example platforms, so this test checks that those files have not changed. If you
// want to change an example, first copy the old version here and keep building the copy.
BOOST_AUTO_TEST_CASE(platforms_are_those_of_the_first_release) {
    BOOST_TEST(succeed({"git", "hash-object", platforms + "/CMakeLists.txt",
                        platforms + "/tlm_platform.cpp", platforms + "/pins_platform.cpp"}) ==
               "0b486abd9f3a84e3f68a3a94c2d57e4e9221cce1\n"
               "f459ab8025dca1d0f4ae9c5b2da370cc2db8cc42\n"
               "9a802840febef522e1ec93a7c12286ff3d11125c\n");
}

BOOST_FIXTURE_TEST_CASE(the_public_headers_need_just_what_is_installed, outside_project) {
    const std::string include = moved_prefix() + "/include";
    std::string all_public;
    for (const auto& entry : fs::directory_iterator{include + "/tm16xx"}) {
        all_public += entry.is_regular_file()
                          ? "#include <tm16xx/" + entry.path().filename().string() + ">\n"
                          : "";
    }
    const std::string reached =
        succeed({TM16XX_CXX, "-std=c++17", "-I" + include, "-I", TM16XX_SYSTEMC_INCLUDE, "-MM",
                 dir.write("all.cpp", all_public)});
    for (const auto& entry : fs::recursive_directory_iterator{include}) {
        BOOST_TEST((entry.is_directory() || test::contains(reached, entry.path().string())),
                   entry.path());
    }
}

BOOST_FIXTURE_TEST_CASE(the_installed_manual_has_no_dead_link, outside_project) {
    const std::string prefix = moved_prefix();
    const std::regex link{R"(\]\(([^)#:]+)[)#]|src="([^"]+)\")"};
    unsigned links = 0;
    for (const auto& entry : fs::recursive_directory_iterator{prefix + "/share/doc"}) {
        const std::string text = entry.path().extension() == ".md" ? test::read_file(entry) : "";
        for (std::sregex_iterator found{text.begin(), text.end(), link}, end; found != end;
             ++found, ++links) {
            const std::string target = found->str(1) + found->str(2);
            BOOST_TEST(fs::exists(entry.path().parent_path() / target),
                       entry.path() << " links to " << target);
        }
    }
    BOOST_TEST(links > 40U);
    for (const char* example : {"scenarios/hello.scenario", "platforms/tlm_platform.cpp",
                                "boards/qyf.toml", "firmware/soc.h"}) {
        BOOST_TEST(fs::exists(prefix + "/share/tm16xx/" + example), example);
    }
}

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
    BOOST_TEST(test::contains(
        succeed(compile(TM16XX_CXX, platforms + "/tlm_platform.cpp", "tm16xx")), tlm_output));
}

BOOST_FIXTURE_TEST_CASE(another_standard_is_refused_at_configure_time, outside_project) {
    const test::outcome result = test::run(
        configure(platforms, {"-DCMAKE_PREFIX_PATH=" + moved_prefix(), "-DCMAKE_CXX_STANDARD=20"}));
    BOOST_TEST(result.status != 0);
    BOOST_TEST(test::contains(result.err, "This project is C++20"));
    BOOST_TEST(test::contains(result.err, "SC_CPLUSPLUS=201703L"));
}

BOOST_FIXTURE_TEST_CASE(another_standard_works_with_the_definition_of_systemc, outside_project) {
    dir.write("CMakeLists.txt", R"(
        cmake_minimum_required(VERSION 3.21)
        project(outside CXX)
        set(CMAKE_CXX_STANDARD 20)
        find_package(tm16xx REQUIRED)
        add_executable(platform ${PLATFORM})
        target_link_libraries(platform PRIVATE tm16xx::tm16xx)
        target_compile_definitions(platform PRIVATE SC_CPLUSPLUS=201703L)
    )");
    succeed(configure(dir / ".", {"-DPLATFORM=" + platforms + "/tlm_platform.cpp",
                                  "-DCMAKE_PREFIX_PATH=" + moved_prefix()}));
    make();
    BOOST_TEST(test::contains(succeed({build + "/platform"}), tlm_output));
}

BOOST_FIXTURE_TEST_CASE(another_systemc_is_refused_at_configure_time, outside_project) {
    fs::create_directories(dir / "other/include/sysc/kernel");
    fs::create_directories(dir / "other/lib");
    dir.write("other/include/systemc.h", "");
    dir.write("other/lib/libsystemc.a", "");
    dir.write(
        "other/include/sysc/kernel/sc_ver.h",
        "#define SC_VERSION_MAJOR 2\n#define SC_VERSION_MINOR 3\n#define SC_VERSION_PATCH 1\n");
    const test::outcome result = test::run(configure(
        platforms, {"-DCMAKE_PREFIX_PATH=" + moved_prefix(), "-DSYSTEMC_HOME=" + dir / "other"}));
    BOOST_TEST(result.status != 0);
    BOOST_TEST(test::contains(std::regex_replace(result.err, std::regex{R"(\s+)"}, " "),
                              "but this project has SystemC 2.3.1."));
}

BOOST_FIXTURE_TEST_CASE(pkg_config_works_with_clang, outside_project) {
    test::run_or_skip({"clang++", "--version"});
    BOOST_TEST(test::contains(
        succeed(compile("clang++", platforms + "/tlm_platform.cpp", "tm16xx")), tlm_output));
}

BOOST_FIXTURE_TEST_CASE(the_library_is_found_and_checked_below_subdirs, outside_project) {
    const std::string prefix = "-DCMAKE_PREFIX_PATH=" + moved_prefix();
    const std::string start = "cmake_minimum_required(VERSION 3.18)\nproject(outside CXX)\n";
    fs::create_directories(dir / "src/platform");
    for (const auto& [top, middle] : {std::pair{"subdirs(src)", "subdirs(platform)"},
                                      {"subdirs(src)", "add_subdirectory(platform)"},
                                      {"add_subdirectory(src)", "subdirs(platform)"}}) {
        dir.write("CMakeLists.txt", start + top);
        dir.write("src/CMakeLists.txt", middle);
        for (const std::string& use : {std::string{"find_package(tm16xx REQUIRED)"},
                                       "add_subdirectory(\"" + source_dir + "\" tm16xx)"}) {
            dir.write("src/platform/CMakeLists.txt", use);
            succeed(configure(dir / ".", {prefix}));
        }
    }
    BOOST_TEST(test::contains(test::run(configure(dir / ".", {"-DCMAKE_CXX_STANDARD=20"})).err,
                              "This project is C++20"));
}

// This project uses CMake's defaults, so each file is compiled separately. Its only special option
// asks for a shared library, because the main build already covers the static library.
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
                      {"-DPLATFORM=" + platforms + "/tlm_platform.cpp", "-DBUILD_SHARED_LIBS=ON"}));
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
    if (std::getenv("SYSTEMC_HOME") != nullptr) {
        test::skip("the package is for Debian's SystemC");
    }
    const std::string config = TM16XX_BINARY_DIR "/CPackConfig.cmake";
    succeed(
        {"cpack", "--config", config, "-B", dir / ".", "-D", "CPACK_DEBIAN_FILE_NAME=tm16xx.deb"});
    BOOST_TEST(
        test::contains(succeed({"dpkg-deb", "--field", "tm16xx.deb", "Depends"}), "libunicorn"));
    succeed({"dpkg-deb", "--extract", "tm16xx.deb", "root"});
    BOOST_TEST(fs::exists("root/usr/include/tm16xx/harness.hpp"));
    BOOST_TEST(
        test::contains(succeed({"dpkg-deb", "--contents", "tm16xx.deb"}), "/libtm16xx-harness."));
    const std::string examples = "root/usr/share/tm16xx/firmware/";
    succeed({"root/usr/bin/tm16sim", "run", examples + "kitchen_timer.elf", "--scenario",
             examples + "kitchen_timer/kitchen_timer.scenario"});
}
