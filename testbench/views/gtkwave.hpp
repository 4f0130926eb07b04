#pragma once

#include "reports/run_record.hpp"

#include <string>
#include <vector>

namespace tm16sim {

/// The files that write_gtkwave_files() puts beside a VCD. For "run.vcd" they are "run.gtkw" and
/// "run.commands.txt".
struct gtkwave_paths {
    std::string save_file;
    std::string command_filter;

    explicit gtkwave_paths(const std::string& vcd);
};

/// Writes a save file, so that `gtkwave run.gtkw` shows the VCD with no set-up. `signals` is
/// vcd_writer::signal_names(). Throws user_error if a file cannot be written.
void write_gtkwave_files(const std::string& vcd, const std::vector<std::string>& signals,
                         const run_record& run);

} // namespace tm16sim
