#pragma once

#include "reports/run_record.hpp"

#include <tm16xx/device.hpp>

#include <iosfwd>
#include <memory>
#include <string>

namespace tm16sim {

/// Records a run in bounded memory, and writes it as one self-contained page.
class html_report {
public:
    /// Watches the device's picture and pins. Create it before sc_start(), and keep it as long as
    /// the simulation runs.
    explicit html_report(tm16xx::device& device);
    ~html_report();

    void add_frame(const tm16xx::frame& frame);

    /// A key has gone down or up at the present simulated time.
    void add_key(const std::string& key, bool pressed);

    void write(std::ostream& out, const run_record& run) const;

private:
    struct recording;
    std::unique_ptr<recording> recording_;
};

} // namespace tm16sim
