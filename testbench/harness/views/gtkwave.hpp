#pragma once

#include "harness/io/output_files.hpp"
#include "harness/reports/run_record.hpp"

#include <string>
#include <vector>

namespace tm16sim {

/// Writes the save file and the translate filter for a waveform file, so that GTKWave needs no
/// set-up. For "run.vcd", "run.vcd.gz" or "run.fst", the files are "run.gtkw" and "run.filter.txt".
/// Nothing is written if the waveform goes to standard output, a pipe or a device. `signals` is the
/// result of vcd_writer::signal_names().
void write_gtkwave_files(output_files& outputs, const std::string& vcd,
                         const std::vector<std::string>& signals, const run_record& run);

} // namespace tm16sim
