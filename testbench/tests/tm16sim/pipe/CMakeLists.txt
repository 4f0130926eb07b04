tm16xx_add_tests(pipe_tests SOURCES client_test.cpp lines_test.cpp DEPENDS tm16sim)
