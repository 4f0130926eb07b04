#pragma once

#include "harness/io/output_files.hpp"
#include "harness/reports/run_record.hpp"

#include <string>
#include <vector>

namespace tm16sim {

/// Puts "run.gtkw" and "run.filter.txt" beside "run.vcd", "run.vcd.gz" or "run.fst", so that
/// `gtkwave run.gtkw` needs no set-up. It does nothing if the VCD goes to standard output, a pipe
/// or a device. `signals` is vcd_writer::signal_names().
void write_gtkwave_files(output_files& outputs, const std::string& vcd,
                         const std::vector<std::string>& signals, const run_record& run);

} // namespace tm16sim
