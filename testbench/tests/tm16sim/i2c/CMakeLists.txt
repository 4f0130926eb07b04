tm16xx_add_tests(i2c_tests SOURCES parts_test.cpp LINK tm16sim_i2c)
