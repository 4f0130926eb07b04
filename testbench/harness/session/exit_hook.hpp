#pragma once

#include <systemc>

#include <functional>
#include <memory>

namespace tm16sim {

/// Finishes a run when the program ends by exit(), an exception that nothing catches or a fatal
/// report, and lets a run that was finished that way change the program's exit status.
class exit_hook : public sc_core::sc_module {
public:
    /// `finish` is called if the program ends while this object exists. Its argument tells whether
    /// an error is the cause.
    exit_hook(const sc_core::sc_module_name& name, std::function<void(bool)> finish);
    ~exit_hook() override;

    /// Sets up the handlers, which the constructor does too. From then on, a program that ends
    /// leaves no unfinished output file behind.
    static void install();

    /// If the program later exits with status 0, it gets this status instead. That also holds once
    /// this object is gone. Setting 0 takes the request back.
    void set_exit_status(int status);

    struct entry;

private:
    void start_of_simulation() override;

    std::shared_ptr<entry> entry_;
};

} // namespace tm16sim
