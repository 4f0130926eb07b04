#pragma once

#include <chrono>
#include <functional>
#include <string>
#include <vector>

/// To add a benchmark, define a `ratio` or a `figure` at namespace scope:
///
///     const bench::ratio row{"Scan / the table player",
///                            {"scan/chip", scan_of_chip},
///                            {"scan/table", scan_of_table},
///                            bench::at_most(1.5)};
///
/// Each call of a measuring function runs in its own process, so the function may elaborate a
/// design.
namespace bench {

using seconds = std::chrono::duration<double>;

struct workload {
    std::string name;              ///< "group/case". Ratios may share a workload by its name.
    std::function<seconds()> cost; ///< CPU time, for the same work on both sides of a ratio.
};

struct target {
    bool upper = true;
    double limit = 0;
};

constexpr target at_most(double limit) {
    return {true, limit};
}
constexpr target at_least(double limit) {
    return {false, limit};
}

/// Reports the cost of `numerator` divided by the cost of `denominator`.
struct ratio {
    ratio(std::string title, workload numerator, workload denominator, target goal);
};

/// Reports the absolute time of a workload that has no fair baseline.
struct plain_cost {
    plain_cost(std::string title, workload work);
};

/// Reports a count or a size, which is measured only once. --benchmark_filter matches `name`.
struct figure {
    figure(std::string title, std::string name, std::function<double()> measure, target goal);
};

/// Returns the user and system time that `work` takes.
seconds cpu_time(const std::function<void()>& work);

/// Returns the user and system time of a program from PATH. Throws unless the program exits with
/// status 0 and prints `expected`. This keeps a run that did nothing from passing as a fast run.
seconds cpu_time_of(const std::vector<std::string>& command, const std::string& expected);

/// The path of tm16sim in this build.
inline constexpr const char* tm16sim = TM16XX_BINARY_DIR "/bin/tm16sim";

/// Throws if `condition` is false. Workloads call this to prove that they did their work.
void require(bool condition, const std::string& what);

} // namespace bench
