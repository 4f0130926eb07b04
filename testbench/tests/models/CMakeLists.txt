tm16xx_add_tests(model_tests
    SOURCES commands_test.cpp keys_test.cpp open_drain_test.cpp picture_test.cpp protocol_rules_test.cpp
            display_rules_test.cpp scan_test.cpp serial_test.cpp state_test.cpp
            timing_rules_test.cpp trace_test.cpp
    LINK library_internals)
