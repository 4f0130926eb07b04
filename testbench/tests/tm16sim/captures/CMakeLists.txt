tm16xx_add_tests(captures_tests
    SOURCES csv_test.cpp dump_forms_test.cpp dump_test.cpp finder_test.cpp forms_test.cpp
            real_data_test.cpp recording.cpp replay_test.cpp
            rtl_test.cpp sigrok_test.cpp vcd_test.cpp
    LINK tm16sim_captures
    DEPENDS tm16sim)
