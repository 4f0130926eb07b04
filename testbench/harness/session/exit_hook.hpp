#pragma once

#include <systemc>

#include <functional>
#include <memory>

namespace tm16sim {

/// Calls a function that finishes a run, if the program ends through exit(), an uncaught exception
/// or a fatal SystemC report. After exit(), the run can still change the program's exit status.
class exit_hook : public sc_core::sc_module {
public:
    /// `finish` is called if the program ends while this object exists. Its argument is true if an
    /// exception or a fatal report ended the program.
    exit_hook(const sc_core::sc_module_name& name, std::function<void(bool)> finish);
    ~exit_hook() override;

    /// Installs the exit and terminate handlers, which delete unfinished output files. The
    /// constructor also installs them, so call this only if output files are opened before an
    /// exit_hook exists.
    static void install();

    /// Asks for `status` to replace an exit status of 0 when the program ends. The request outlives
    /// this object. A `status` of 0 cancels the request.
    void set_exit_status(int status);

    struct entry;

private:
    void start_of_simulation() override;

    std::shared_ptr<entry> entry_;
};

} // namespace tm16sim
