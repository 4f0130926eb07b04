#pragma once

#include "harness/live/doorbell.hpp"

#include <atomic>
#include <functional>

namespace tm16sim {

/// Keeps simulated time from advancing while a debugger or the live page has halted the run.
///
/// The SystemC kernel advances time only when no delta cycle is pending, so this module always
/// keeps a delta cycle pending. A blocking call would also stop time, but then the kernel could not
/// serve the asynchronous update with which a debugger's thread resumes the CPU.
class freezer : public sc_core::sc_module {
public:
    /// An optional callback, which is called about once per real millisecond while simulated time
    /// stands still.
    std::function<void()> while_frozen;

    /// Time stands still while `frozen` is true. The flag must outlive this module.
    freezer(const sc_core::sc_module_name& name, const std::atomic<bool>& frozen);

    /// Tells this module that the `frozen` flag has changed. Any thread may call this function.
    void flag_changed() { bell_.ring(); }

private:
    void hold_time();

    const std::atomic<bool>& frozen_;
    doorbell bell_;
    unsigned deltas_ = 0;
};

} // namespace tm16sim
