tm16xx_add_tests(reports_tests
    SOURCES eye_test.cpp writers_test.cpp
    LINK tm16xx_harness_parts)
