#pragma once

#include "harness/live/doorbell.hpp"

#include <atomic>
#include <functional>

namespace tm16sim {

/// Keeps simulated time from advancing while a debugger has halted the CPU.
///
/// The kernel moves on to a later time only when no delta cycle is pending, so this module keeps
/// one pending. Unlike a blocking call, that leaves the kernel free to serve asynchronous updates,
/// which is how a debugger's thread resumes its CPU.
class freezer : public sc_core::sc_module {
public:
    /// While time stands still, this is called about once a millisecond. It may be empty.
    std::function<void()> while_frozen;

    /// Time stands still while `frozen` is true. The flag has to outlive this module.
    freezer(const sc_core::sc_module_name& name, const std::atomic<bool>& frozen);

    /// Call this after setting the flag. Any thread may call it.
    void flag_changed() { bell_.ring(); }

private:
    void hold_time();

    const std::atomic<bool>& frozen_;
    doorbell bell_;
    unsigned deltas_ = 0;
};

} // namespace tm16sim
