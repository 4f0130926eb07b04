#pragma once

#include "tests/support/files.hpp"
#include "tests/support/process.hpp"
#include "tests/support/scripted.hpp"

#include <nlohmann/json.hpp>

#include <filesystem>
#include <sstream>
#include <string>
#include <vector>

namespace test {

/// Builds the requests of a client that bit-bangs the pins. The default `step` gives legal timing.
struct pin_lines {
    std::string text;
    long time = 0;
    long step = 1000;

    void add(const std::string& request) {
        text += std::to_string(time += step) + ' ' + request + '\n';
    }

    /// Starts a transaction and sends `bytes`. `strobes` has a 0 for each module to select.
    void begin(const std::vector<unsigned>& bytes, const std::string& strobes = "0") {
        add("pins " + strobes + "11");
        for (const unsigned byte : bytes) {
            for (unsigned bit = 0; bit < 8; ++bit) {
                add("pins " + strobes + '0' + "01"[byte >> bit & 1U]);
                add("pins " + strobes + '1' + "01"[byte >> bit & 1U]);
            }
        }
    }

    void send(const std::vector<unsigned>& bytes, const std::string& strobes = "0") {
        begin(bytes, strobes);
        add("pins " + std::string(strobes.size(), '1') + "11");
    }

    /// Writes a TM1638's whole display RAM, with `patterns` on the first digits, and turns the
    /// display on.
    void show(const std::vector<unsigned>& patterns, const std::string& strobes = "0") {
        std::vector<unsigned> write(17);
        write[0] = 0xC0;
        for (std::size_t n = 0; n < patterns.size(); ++n) {
            write[1 + 2 * n] = patterns[n];
        }
        send({0x40}, strobes);
        send(write, strobes);
        send({0x8F}, strobes);
    }

    /// Sends the read command, and queries DIO for each bit of the first key byte.
    void read_keys(const std::string& strobes = "0") {
        begin({0x42}, strobes);
        add("pins " + strobes + "1u");
        for (unsigned bit = 0; bit < 8; ++bit) {
            add("pins " + strobes + "0u");
            add("dio?");
            add("pins " + strobes + "1u");
        }
        add("pins " + std::string(strobes.size(), '1') + "1u");
    }
};

/// Runs `tm16sim pipe` in a scratch directory, with `lines` on its standard input.
struct piped : outcome {
    scratch_dir dir;
    std::vector<nlohmann::json> answers;
    nlohmann::json report; ///< The JSON report, or null if the run wrote no report.

    explicit piped(std::string_view lines,
                   const std::vector<std::string>& options = {"--board", "led-and-key"}) {
        std::vector<std::string> command{
            "sh",   "-c",     R"(exec "$@" < "$0")", dir.write("lines", lines), tm16sim_path,
            "pipe", "--json", dir / "report.json"};
        command.insert(command.end(), options.begin(), options.end());
        outcome::operator=(run(command));
        std::istringstream printed{out};
        for (std::string line; std::getline(printed, line);) {
            answers.push_back(nlohmann::json::parse(line));
        }
        if (std::filesystem::exists(dir / "report.json")) {
            report = nlohmann::json::parse(read_file(dir / "report.json"));
        }
    }
};

} // namespace test
