#include "tests/benchmarks/bench.hpp"

#include "tests/support/process.hpp"

#include <benchmark/benchmark.h>
#include <fmt/core.h>
#include <systemc>

#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <ctime>
#include <map>
#include <optional>
#include <regex>

namespace bench {
namespace {

struct ratio_row {
    std::string title;
    std::string numerator;
    std::string denominator;
    target goal;
};

struct figure_row {
    std::string title;
    std::string name;
    std::function<double()> measure;
    target goal;
};

struct catalogue {
    std::vector<ratio_row> ratios;
    std::vector<std::pair<std::string, std::string>> plain_costs; ///< Titles and workloads.
    std::vector<figure_row> figures;
    std::map<std::string, std::vector<double>> costs; ///< Each workload's repetitions.
    bool failed = false;
};

catalogue& all() {
    static catalogue instance;
    return instance;
}

// A process can elaborate only one SystemC design, so every measurement runs in a child process.
std::optional<double> in_own_process(const std::function<double()>& measure) {
    std::array<int, 2> ends{};
    require(pipe(ends.data()) == 0, "a pipe can be made");
    std::fflush(nullptr);
    double value = 0;
    const pid_t child = fork();
    if (child == 0) {
        try {
            value = measure();
            require(write(ends[1], &value, sizeof value) > 0, "the result is delivered");
        } catch (const std::exception& error) {
            fmt::print(stderr, "{}\n", error.what());
        }
        _exit(0);
    }
    close(ends[1]);
    const bool measured = read(ends[0], &value, sizeof value) == sizeof value;
    close(ends[0]);
    waitpid(child, nullptr, 0);
    all().failed |= !measured;
    return measured ? std::optional{value} : std::nullopt;
}

void add(const workload& work) {
    if (!all().costs.try_emplace(work.name).second) {
        return;
    }
    const auto run = [work](benchmark::State& state) {
        while (state.KeepRunning()) {
            if (const auto cost = in_own_process([&] { return work.cost().count(); })) {
                state.SetIterationTime(*cost);
                all().costs[work.name].push_back(*cost);
            } else {
                state.SkipWithError("the workload failed");
            }
        }
    };
    benchmark::RegisterBenchmark(work.name.c_str(), run)->UseManualTime()->Iterations(1);
}

// Other load on the machine can only add time, so the fastest repetition is the most accurate.
double best_of(const std::vector<double>& costs) {
    return *std::min_element(costs.begin(), costs.end());
}

double median_of(std::vector<double> costs) {
    std::sort(costs.begin(), costs.end());
    return (costs[(costs.size() - 1) / 2] + costs[costs.size() / 2]) / 2;
}

std::string verdict(double value, target goal) {
    const bool met = goal.upper ? value <= goal.limit : value >= goal.limit;
    return fmt::format("{} {:<5}{}", goal.upper ? "<=" : ">=", goal.limit, met ? "met" : "MISSED");
}

/// Prints one dot for each run, to show progress.
class progress_reporter : public benchmark::BenchmarkReporter {
    bool ReportContext(const Context& context) override {
        PrintBasicContext(&GetErrorStream(), context);
        return true;
    }
    void ReportRuns(const std::vector<Run>& /*runs*/) override { fmt::print(stderr, "."); }
    void Finalize() override { fmt::print(stderr, "\n"); }
};

void print_results() {
    constexpr std::string_view columns = "{:<52}{:>11}{:>11}{:>9}{:>10}  {}\n";
    fmt::print(columns, "A / B, in CPU time of the best repeat", "A, ms", "B, ms", "ratio",
               "of median", "target");
    const auto digits = [](double value) { return fmt::format("{:.4g}", value); };
    for (const ratio_row& row : all().ratios) {
        const auto& a = all().costs[row.numerator];
        const auto& b = all().costs[row.denominator];
        if (!a.empty() && !b.empty()) {
            const double best = best_of(a) / best_of(b);
            fmt::print(columns, row.title, digits(1e3 * best_of(a)), digits(1e3 * best_of(b)),
                       digits(best), digits(median_of(a) / median_of(b)), verdict(best, row.goal));
        }
    }

    for (const auto& [title, name] : all().plain_costs) {
        if (const auto& costs = all().costs[name]; !costs.empty()) {
            fmt::print(columns, title, digits(1e3 * best_of(costs)), "", "", "", "");
        }
    }

    const std::regex filter{benchmark::GetBenchmarkFilter()};
    for (const figure_row& row : all().figures) {
        if (std::regex_search(row.name, filter)) {
            if (const auto value = in_own_process(row.measure)) {
                fmt::print(columns, row.title, "", "", digits(*value), "",
                           verdict(*value, row.goal));
            }
        }
    }
}

seconds time_of_children() {
    rusage used{};
    getrusage(RUSAGE_CHILDREN, &used);
    return std::chrono::seconds{used.ru_utime.tv_sec + used.ru_stime.tv_sec} +
           std::chrono::microseconds{used.ru_utime.tv_usec + used.ru_stime.tv_usec};
}

seconds time_of_process() {
    timespec used{};
    clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &used);
    return std::chrono::seconds{used.tv_sec} + std::chrono::nanoseconds{used.tv_nsec};
}

} // namespace

ratio::ratio(std::string title, workload numerator, workload denominator, target goal) {
    add(numerator);
    add(denominator);
    all().ratios.push_back(
        {std::move(title), std::move(numerator.name), std::move(denominator.name), goal});
}

plain_cost::plain_cost(std::string title, workload work) {
    add(work);
    all().plain_costs.emplace_back(std::move(title), std::move(work.name));
}

figure::figure(std::string title, std::string name, std::function<double()> measure, target goal) {
    all().figures.push_back({std::move(title), std::move(name), std::move(measure), goal});
}

seconds cpu_time(const std::function<void()>& work) {
    const seconds start = time_of_process();
    work();
    return time_of_process() - start;
}

seconds cpu_time_of(const std::vector<std::string>& command, const std::string& expected) {
    const seconds start = time_of_children();
    const test::outcome result = test::run(command);
    require(result.status == 0, command.front() + " succeeds: " + result.err);
    require(result.out.find(expected) != std::string::npos,
            command.front() + " prints " + expected);
    return time_of_children() - start;
}

void require(bool condition, const std::string& what) {
    if (!condition) {
        throw std::runtime_error{"a benchmark needs that " + what};
    }
}

} // namespace bench

int sc_main(int argc, char* argv[]) {
    // These flags are defaults. The caller's flags come later, and so override them.
    std::string repeats = "--benchmark_repetitions=9";
    std::string interleave = "--benchmark_enable_random_interleaving=true";
    std::vector<char*> arguments{argv[0], repeats.data(), interleave.data()};
    arguments.insert(arguments.end(), argv + 1, argv + argc);
    auto count = static_cast<int>(arguments.size());

    benchmark::Initialize(&count, arguments.data());
    if (benchmark::ReportUnrecognizedArguments(count, arguments.data())) {
        return 2;
    }
    sc_core::sc_report_handler::set_actions(sc_core::SC_INFO, sc_core::SC_DO_NOTHING);
    bench::progress_reporter progress;
    benchmark::RunSpecifiedBenchmarks(&progress);
    bench::print_results();
    return bench::all().failed ? 1 : 0;
}
