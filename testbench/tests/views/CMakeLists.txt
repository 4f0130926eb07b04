tm16xx_add_tests(views_tests
    SOURCES drawing_test.cpp gtkwave_test.cpp history_test.cpp keyboard_test.cpp live_test.cpp
            page_test.cpp pseudo_terminal.cpp
    LINK tm16sim_views util
    DEPENDS tm16sim)
