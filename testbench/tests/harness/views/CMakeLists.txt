tm16xx_add_tests(views_tests
    SOURCES drawing_test.cpp gtkwave_test.cpp history_test.cpp layout_test.cpp page_test.cpp
            waveform_test.cpp
    LINK tm16xx_harness_parts test_browser
    DEPENDS tm16sim)
