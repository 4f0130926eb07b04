#pragma once

#include <systemc>

#include <list>

namespace tm16xx::detail {

/// A mutex that SystemC threads acquire in the order in which they asked for it. With sc_mutex, a
/// thread that unlocks and locks again without waiting would starve all other threads.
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

    /// Returns true if a process other than the caller holds the mutex.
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

    queue queue_; ///< The first thread holds the mutex, and the others are waiting for it.
    sc_core::sc_event queue_moved_;
};

} // namespace tm16xx::detail
