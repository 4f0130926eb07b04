#pragma once

#include "harness/io/output_files.hpp"
#include "harness/io/packed_output.hpp"
#include "harness/reports/run_record.hpp"
#include "harness/session/run_options.hpp"
#include "harness/views/html_report.hpp"

#include <tm16xx/vcd_writer.hpp>

namespace tm16sim {

/// Owns the output files of a run. The constructor opens all of the files, so that a wrong path is
/// reported before any time is spent simulating. Every failure is thrown as a user_error.
class run_outputs {
public:
    explicit run_outputs(const run_options& chosen);

    /// Starts to trace `device` for --vcd and --html. Call it before the simulation starts.
    void attach(tm16xx::device& device);

    void add_frame(const tm16xx::frame& frame);
    void add_key(const std::string& key, bool pressed);

    bool uses_standard_output() const { return files_.uses_standard_output(); }
    /// Throws if a write to any of the files has failed, as it does on a full disk.
    void check() const { files_.check(); }

    /// Writes the reports, and then renames the temporary files to their final names.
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
