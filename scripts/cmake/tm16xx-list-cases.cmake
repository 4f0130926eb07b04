# CTest includes this file. It adds one test for each case that the Boost.Test `program` lists.

set(ENV{SYSTEMC_DISABLE_COPYRIGHT_MESSAGE} 1)
execute_process(COMMAND ${program} --list_content
                ERROR_VARIABLE listing OUTPUT_QUIET RESULT_VARIABLE status)
if(NOT status EQUAL 0)
    add_test(${name}/not_built ${program} --list_content)
    return()
endif()

set(environment SYSTEMC_DISABLE_COPYRIGHT_MESSAGE=1 LSAN_OPTIONS=print_suppressions=0
    "UBSAN_OPTIONS=halt_on_error=1:suppressions='${CMAKE_CURRENT_LIST_DIR}/ubsan.supp'")

# Boost.Test prints suites and cases as a tree, indented by four spaces per level. A line is a case
# if the next line is not indented further.
string(REGEX MATCHALL "[^\n]+" lines "${listing}")
set(path "")
foreach(line IN LISTS lines ITEMS end)
    string(REGEX MATCH "^( *)([^*: ]+)" _ "${line}")
    set(unit ${CMAKE_MATCH_2})
    string(LENGTH "${CMAKE_MATCH_1}" indent)
    math(EXPR depth "${indent} / 4")
    list(LENGTH path length)
    if(depth LESS length)
        list(JOIN path / case)
        add_test(${name}/${case} ${program} --run_test=${case})
        set_tests_properties(${name}/${case} PROPERTIES
            SKIP_RETURN_CODE 77 TIMEOUT 300 ENVIRONMENT "${environment}")
        list(SUBLIST path 0 ${depth} path)
    endif()
    list(APPEND path ${unit})
endforeach()
