#pragma once

#include "harness/io/output_files.hpp"
#include "harness/io/packed_output.hpp"
#include "harness/reports/run_record.hpp"
#include "harness/session/run_options.hpp"
#include "harness/views/html_report.hpp"

#include <tm16xx/vcd_writer.hpp>

namespace tm16sim {

/// The files that the options ask for. All are opened before the run, so that a wrong path costs
/// no simulation. Every failure is a user_error.
class run_outputs {
public:
    explicit run_outputs(const run_options& chosen);

    void attach(tm16xx::device& device);

    void add_frame(const tm16xx::frame& frame);
    void add_key(const std::string& key, bool pressed);

    bool uses_standard_output() const { return files_.uses_standard_output(); }
    void check() const { files_.check(); }

    /// Writes the reports, and puts all files in place.
    void finish(const run_record& run);

private:
    std::ostream* open(const std::optional<std::string>& path);

    const run_options& chosen_;
    output_files files_;
    std::ostream* json_ = open(chosen_.outputs.json);
    std::ostream* frames_ = open(chosen_.outputs.frames);
    std::ostream* log_ = open(chosen_.outputs.log);
    std::ostream* svg_ = open(chosen_.outputs.svg);
    std::ostream* html_ = open(chosen_.outputs.html);
    std::ostream* junit_ = open(chosen_.outputs.junit);
    std::unique_ptr<packed_output> packer_;
    std::optional<tm16xx::vcd_writer> vcd_;
    std::optional<html_report> page_;
};

} // namespace tm16sim
