tm16xx_add_tests(manual_tests SOURCES manual_test.cpp DEPENDS tm16sim)
