# The tests run under pytest's own interpreter, which need not be the first python3 on the PATH.
find_program(TM16XX_PYTEST NAMES pytest-3 pytest)

function(tm16xx_add_pytest name path)
    if(TM16XX_PYTEST)
        add_test(NAME python/${name} COMMAND ${TM16XX_PYTEST} -q -p no:cacheprovider -W error ${path})
    else()
        add_test(NAME python/${name} COMMAND ${CMAKE_COMMAND} -E echo "pytest is not installed")
    endif()
    set(environment TM16SIM=$<TARGET_FILE:tm16sim> PYTHONDONTWRITEBYTECODE=1
                    PYTHONPATH=${PROJECT_SOURCE_DIR}/testbench/python)
    set_tests_properties(python/${name} PROPERTIES
        ENVIRONMENT "${environment}" SKIP_REGULAR_EXPRESSION "^pytest is not installed")
endfunction()

foreach(name imports install panel stand_ins)
    tm16xx_add_pytest(${name} ${CMAKE_CURRENT_SOURCE_DIR}/test_${name}.py)
endforeach()
tm16xx_add_pytest(example ${PROJECT_SOURCE_DIR}/testbench/examples/hosts/python)
