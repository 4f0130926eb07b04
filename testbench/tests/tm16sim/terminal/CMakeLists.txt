tm16xx_add_tests(terminal_tests
    SOURCES keyboard_test.cpp live_test.cpp pseudo_terminal.cpp
    LINK tm16sim_command test_browser util
    DEPENDS tm16sim)
