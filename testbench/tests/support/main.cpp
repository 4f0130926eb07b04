#define BOOST_TEST_MODULE tm16xx
#define BOOST_TEST_NO_MAIN
#include <boost/test/unit_test.hpp>
#include <systemc>

#include <string_view>

namespace {

// Tests provoke findings on purpose. Any other SystemC warning is a bug, and fails the test.
void fail_on_warning(const sc_core::sc_report& report, const sc_core::sc_actions& actions) {
    if (report.get_severity() > sc_core::SC_WARNING) {
        sc_core::sc_report_handler::default_handler(report, actions);
    } else if (report.get_severity() == sc_core::SC_WARNING && actions != sc_core::SC_DO_NOTHING &&
               std::string_view{report.get_msg_type()}.rfind("tm16xx/", 0) != 0) {
        BOOST_ERROR("unexpected SystemC warning: " << report.what());
    }
}

} // namespace

// SystemC never unwinds a thread that is still waiting at the end of a run. LeakSanitizer would
// report that thread's memory as leaked.
extern "C" [[gnu::weak]] const char* __lsan_default_suppressions() {
    return "leak:sc_core::sc_thread_cor_fn";
}

int sc_main(int argc, char* argv[]) {
    sc_core::sc_report_handler::set_handler(fail_on_warning);
    return boost::unit_test::unit_test_main(init_unit_test, argc, argv);
}
