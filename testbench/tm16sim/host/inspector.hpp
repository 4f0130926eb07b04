#pragma once

namespace tm16sim {

class session;

/// Looks into running firmware: it finds the call stacks for the reports, and serves GDB.
class inspector {
public:
    virtual ~inspector() = default;

    /// Called once before the simulation starts, after session::attach(). Throws user_error.
    virtual void join(session& run) = 0;

    /// True while GDB is connected or awaited. The default time limit does not apply then.
    virtual bool is_debugging() const = 0;
    /// True once GDB has asked for the run to end.
    virtual bool was_killed() const = 0;

    /// Tells GDB the exit status. Call it when the outputs have been written.
    virtual void report_exit(int status) = 0;
};

} // namespace tm16sim
