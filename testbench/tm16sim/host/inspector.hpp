#pragma once

namespace tm16sim {

class session;

/// The interface for debugging running firmware. An inspector collects call stacks for the reports,
/// and serves GDB.
class inspector {
public:
    virtual ~inspector() = default;

    /// Connects the inspector to the session. Call this once, after session::attach() and before
    /// the simulation starts. Throws user_error.
    virtual void join(session& run) = 0;

    /// Returns true while GDB is connected, or while the run waits for GDB to connect. The default
    /// time limit does not apply during that time.
    virtual bool is_debugging() const = 0;
    /// Returns true after GDB has asked to end the run.
    virtual bool was_killed() const = 0;

    /// Sends the exit status to GDB. Call this after the output files have been written.
    virtual void report_exit(int status) = 0;
};

} // namespace tm16sim
