#pragma once

#include "tests/support/checks.hpp"
#include "tests/support/files.hpp"
#include "tests/support/process.hpp"

#include <sstream>

namespace test {

inline std::string succeed(const std::vector<std::string>& command) {
    const test::outcome result = test::run(command);
    BOOST_TEST_REQUIRE(result.status == 0, command[0] << " failed:\n" << result.out << result.err);
    return result.out;
}

/// A fixture that stands for a user's project. It makes a scratch directory the working directory.
struct outside_project {
    scratch_dir dir;
    std::string build = dir / "build";

    outside_project() { std::filesystem::current_path(dir / "."); }

    /// Installs this build, moves the installation to another directory, and returns that
    /// directory.
    std::string moved_prefix() const {
        succeed({TM16XX_CMAKE, "--install", TM16XX_BINARY_DIR, "--prefix", dir / "first"});
        std::filesystem::rename(dir / "first", dir / "moved");
        return dir / "moved";
    }

    std::vector<std::string> configure(const std::string& source,
                                       std::vector<std::string> options) const {
        options.insert(options.begin(), {TM16XX_CMAKE, "-S", source, "-B", build,
                                         std::string{"-DCMAKE_CXX_COMPILER="} + TM16XX_CXX});
        return options;
    }

    /// Compiles one file with the flags that pkg-config gives, and returns a command that runs it.
    std::vector<std::string> compile(const std::string& compiler, const std::string& source,
                                     const std::string& package) const {
        if (std::getenv("SYSTEMC_HOME") != nullptr) {
            skip("pkg-config does not know SYSTEMC_HOME");
        }
        const std::string libdir = moved_prefix() + "/" + TM16XX_LIBDIR;
        std::istringstream flags{succeed({"env", "PKG_CONFIG_PATH=" + libdir + "/pkgconfig",
                                          "pkg-config", "--cflags", "--libs", package})};
        std::vector<std::string> command{compiler, source, "-o", dir / "platform"};
        for (std::string flag; flags >> flag;) {
            command.push_back(flag);
        }
        succeed(command);
        return {"env", "LD_LIBRARY_PATH=" + libdir, dir / "platform"};
    }

    void make() const { succeed({TM16XX_CMAKE, "--build", build, "--parallel", "2"}); }
};

} // namespace test
