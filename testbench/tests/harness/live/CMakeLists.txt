tm16xx_add_tests(live_tests
    SOURCES browser_test.cpp key_queue_test.cpp server_test.cpp
    LINK tm16xx_harness_parts test_browser
    DEPENDS tm16sim)
