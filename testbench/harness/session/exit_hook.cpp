// Catches the three ways in which a program can end without unwinding its stack: exit(),
// std::terminate(), and a SystemC report that aborts.

#include "harness/session/exit_hook.hpp"

#include "harness/io/output_files.hpp"

#include <unistd.h>

#include <algorithm>
#include <cstdlib>
#include <exception>
#include <vector>

namespace tm16sim {

/// The data of an exit_hook. It outlives the hook, so that the requested exit status can still be
/// applied when the program ends.
struct exit_hook::entry {
    std::function<void(bool)> finish;
    int exit_status = 0;
};

namespace {

/// The list of all hooks in the program. The list is never destroyed, because the exit handlers
/// need it.
class hook_list {
public:
    static hook_list& instance() {
        static auto* const list = new hook_list;
        return *list;
    }

    void add(std::shared_ptr<exit_hook::entry> entry) { entries_.push_back(std::move(entry)); }

    /// Finishes every run, and returns the highest exit status that any run asks for.
    int finish_all(bool by_exception) const {
        if (is_child()) {
            return 0;
        }
        int worst = 0;
        for (const auto& entry : entries_) {
            if (entry->finish) {
                entry->finish(by_exception);
            }
            worst = std::max(worst, entry->exit_status);
        }
        return worst;
    }

    /// Installs a report handler in front of the platform's handler. SC_REPORT_FATAL and
    /// sc_assert() end the program with abort(), which skips the exit handlers, so the runs have to
    /// be finished when the report is raised.
    void watch_reports() {
        if (next_report_handler_ == nullptr) {
            next_report_handler_ = sc_core::sc_report_handler::set_handler(on_report);
        }
    }

private:
    static void on_report(const sc_core::sc_report& report, const sc_core::sc_actions& actions) {
        if ((actions & sc_core::SC_ABORT) != 0) {
            instance().end_program(true);
        }
        instance().next_report_handler_(report, actions);
    }

    /// Returns true in a child of fork(), which must not touch its parent's output files.
    bool is_child() const { return getpid() != owner_; }

    /// Finishes every run and deletes any remaining temporary output files, such as the files of a
    /// harness that was never attached to a device.
    int end_program(bool by_exception) const {
        const int status = finish_all(by_exception);
        if (!is_child()) {
            output_files::remove_all_drafts();
        }
        return status;
    }

    hook_list() : next_terminate_handler_{std::set_terminate(on_terminate)} {
#ifdef __GLIBC__
        on_exit(on_program_exit, nullptr);
#else
        // Other C libraries do not pass the exit status to a handler, so the status cannot be
        // changed.
        std::atexit([] { instance().end_program(false); });
#endif
    }

    static void on_program_exit(int status, void* /*unused*/) {
        if (const int wanted = instance().end_program(false); status == 0 && wanted != 0) {
            // glibc allows a nested exit(). It runs the remaining handlers and uses the new status.
            std::exit(wanted);
        }
    }

    [[noreturn]] static void on_terminate() {
        if (std::current_exception()) {
            instance().end_program(true);
        }
        instance().next_terminate_handler_();
        std::abort();
    }

    const pid_t owner_ = getpid();
    const std::terminate_handler next_terminate_handler_;
    sc_core::sc_report_handler_proc next_report_handler_ = nullptr;
    std::vector<std::shared_ptr<exit_hook::entry>> entries_;
};

} // namespace

exit_hook::exit_hook(const sc_core::sc_module_name& name, std::function<void(bool)> finish)
    : sc_module{name}, entry_{std::make_shared<entry>(entry{std::move(finish)})} {
    hook_list::instance().add(entry_);
}

exit_hook::~exit_hook() {
    entry_->finish = nullptr;
}

void exit_hook::install() {
    hook_list::instance();
}

void exit_hook::set_exit_status(int status) {
    entry_->exit_status = status;
}

// An exit handler runs too late to write the reports. The reports may need static objects that were
// constructed after the handler was registered, and exit() destroys such objects before it calls
// the handler. However, exit() destroys the calling thread's thread-local objects before any static
// object. The destructor of a thread-local object therefore finishes the runs early enough.
void exit_hook::start_of_simulation() {
    struct finisher {
        ~finisher() { hook_list::instance().finish_all(false); }
    };
    thread_local const finisher at_exit;
    hook_list::instance().watch_reports();
}

} // namespace tm16sim
