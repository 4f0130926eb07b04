tm16xx_add_tests(lint_tests SOURCES includes_test.cpp)
