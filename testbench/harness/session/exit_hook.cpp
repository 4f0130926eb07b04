#include "harness/session/exit_hook.hpp"

#include "harness/io/output_files.hpp"

#include <unistd.h>

#include <algorithm>
#include <cstdlib>
#include <exception>
#include <vector>

namespace tm16sim {

struct exit_hook::entry {
    std::function<void(bool)> finish;
    int exit_status = 0;
};

namespace {

/// The hooks of the whole program. It is never destroyed, since it is needed while the program
/// ends.
class hook_list {
public:
    static hook_list& instance() {
        static auto* const list = new hook_list;
        return *list;
    }

    void add(std::shared_ptr<exit_hook::entry> entry) { entries_.push_back(std::move(entry)); }

    /// Finishes every run, and returns the worst exit status that any of them asks for.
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

    /// SC_REPORT_FATAL and sc_assert() end the program with abort(), which runs no handler. So this
    /// goes in front of the platform's report handler, and finishes the runs first.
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

    /// A child of fork() must leave its parent's outputs alone.
    bool is_child() const { return getpid() != owner_; }

    /// Also removes the files of a harness that never got a device.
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
        // Other C libraries do not tell a handler the exit status, so there it cannot be corrected.
        std::atexit([] { instance().end_program(false); });
#endif
    }

    static void on_program_exit(int status, void* /*unused*/) {
        if (const int wanted = instance().end_program(false); status == 0 && wanted != 0) {
            // glibc allows this. It goes on with the remaining handlers, and uses the new status.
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

// By the time that an exit handler runs, static objects that were made after it was registered have
// been destroyed, and the reports may need some of them. exit() destroys the calling thread's
// thread-local objects before all of those, so such an object finishes the runs in time.
void exit_hook::start_of_simulation() {
    struct finisher {
        ~finisher() { hook_list::instance().finish_all(false); }
    };
    thread_local const finisher at_exit;
    hook_list::instance().watch_reports();
}

} // namespace tm16sim
