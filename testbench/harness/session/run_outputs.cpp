// Opens the output files of a run, streams the transactions to them, and writes the reports.

#include "harness/session/run_outputs.hpp"

#include "harness/boards/boards.hpp"
#include "harness/reports/json_report.hpp"
#include "harness/reports/junit_report.hpp"
#include "harness/reports/text_reports.hpp"
#include "harness/views/gtkwave.hpp"
#include "harness/views/svg.hpp"

namespace tm16sim {
namespace {

/// Returns the paths of the run's input files, which no output may overwrite.
std::vector<std::string> inputs_of(const run_options& chosen) {
    std::vector<std::string> inputs{chosen.input};
    if (chosen.scenario) {
        inputs.push_back(*chosen.scenario);
    }
    if (chosen.board && !is_builtin_board(*chosen.board)) {
        inputs.push_back(*chosen.board);
    }
    return inputs;
}

} // namespace

run_outputs::run_outputs(const run_options& chosen) : chosen_{chosen}, files_{inputs_of(chosen)} {
    if (std::ostream* out = open(chosen.outputs.vcd)) {
        packer_ = packer_for(*chosen.outputs.vcd, *out);
        vcd_.emplace(packer_ ? packer_->stream() : *out);
    }
}

void run_outputs::attach(tm16xx::device& device) {
    if (vcd_) {
        device.trace(*vcd_, chosen_.vcd_signals);
    }
    if (html_ != nullptr) {
        page_.emplace(device, chosen_.config);
    }
}

std::ostream* run_outputs::open(const std::optional<std::string>& path) {
    return path ? &files_.open(*path) : nullptr;
}

void run_outputs::add_frame(const tm16xx::frame& frame) {
    if (frames_ != nullptr) {
        write_json_line(*frames_, frame);
    }
    if (log_ != nullptr) {
        write_log_line(*log_, frame);
    }
    if (page_) {
        page_->add_frame(frame);
    }
}

void run_outputs::add_key(const std::string& key, bool pressed) {
    if (page_) {
        page_->add_key(key, pressed);
    }
}

void run_outputs::finish(const run_record& run) {
    if (vcd_) {
        try {
            vcd_->close();
        } catch (const std::runtime_error&) {
            files_.check(); // If a write failed, this throws a better error, with the file name.
            throw;
        }
        if (packer_) {
            packer_->finish();
        }
        write_gtkwave_files(files_, *chosen_.outputs.vcd, vcd_->signal_names(), run);
    }
    if (json_ != nullptr) {
        write_json(*json_, run);
    }
    if (svg_ != nullptr) {
        write_svg(*svg_, run.board, run.picture);
    }
    if (page_) {
        page_->write(*html_, run);
    }
    if (junit_ != nullptr) {
        write_junit(*junit_, run, chosen_.fail_on);
    }
    files_.commit();
}

} // namespace tm16sim
