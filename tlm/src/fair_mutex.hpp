#pragma once

#include <systemc>

#include <list>

namespace tm16xx::detail {

/// A mutex that serves SystemC threads in the order of their calls. With sc_mutex, a thread that
/// unlocks and locks again without waiting would keep all others out.
class fair_mutex {
public:
    void lock() {
        const auto place = queue_.insert(queue_.end(), sc_core::sc_get_current_process_handle());
        try {
            while (place != queue_.begin()) {
                sc_core::wait(queue_moved_);
            }
        } catch (...) { // The thread is being killed or reset.
            leave(place);
            throw;
        }
    }

    void unlock() { leave(queue_.begin()); }

    /// Whether a process other than the caller has the mutex.
    bool held_by_another() const {
        return !queue_.empty() && queue_.front() != sc_core::sc_get_current_process_handle();
    }

private:
    using queue = std::list<sc_core::sc_process_handle>;

    void leave(queue::iterator place) {
        queue_.erase(place);
        if (!queue_.empty()) {
            queue_moved_.notify(sc_core::SC_ZERO_TIME);
        }
    }

    queue queue_; ///< The first thread has the mutex.
    sc_core::sc_event queue_moved_;
};

} // namespace tm16xx::detail
