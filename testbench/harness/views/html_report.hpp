#pragma once

#include "harness/reports/run_record.hpp"
#include "harness/views/run_history.hpp"

#include <iosfwd>

namespace tm16sim {

/// Records a run and writes it as one self-contained HTML page. Create it before sc_start(), and
/// keep it until the simulation ends. Pass it every transaction and key change, with add_frame()
/// and add_key().
class html_report : public run_history {
public:
    using run_history::run_history;

    void write(std::ostream& out, const run_record& run) const;
};

} // namespace tm16sim
