tm16xx_add_tests(captures_tests
    SOURCES csv_test.cpp finder_test.cpp recording.cpp sigrok_test.cpp vcd_test.cpp
    LINK tm16sim_captures)
