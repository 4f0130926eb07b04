tm16xx_add_tests(manual_tests SOURCES manual_test.cpp page.cpp tutorial_test.cpp DEPENDS tm16sim)
target_compile_definitions(manual_tests PRIVATE
    TM16XX_CAN_INSTALL=$<BOOL:${TM16XX_INSTALL}>
    TM16XX_CXX="${CMAKE_CXX_COMPILER}"
    TM16XX_CXX_FLAGS="${CMAKE_CXX_FLAGS}")
