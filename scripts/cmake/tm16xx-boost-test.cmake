# tm16xx_add_tests(<name> SOURCES <file>... [LINK <library>...] [DEPENDS <target>...])
# Builds a Boost.Test program, and registers each of its cases as a separate CTest test. The cases
# need separate processes, because a process can elaborate only one SystemC design.
function(tm16xx_add_tests name)
    cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SOURCES;LINK;DEPENDS")
    add_executable(${name} ${arg_SOURCES})
    tm16xx_compile_options(${name})
    target_link_libraries(${name} PRIVATE test_support ${arg_LINK})
    set_target_properties(${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)
    if(arg_DEPENDS)
        add_dependencies(${name} ${arg_DEPENDS})
    endif()

    set(script ${CMAKE_CURRENT_BINARY_DIR}/${name}-cases.cmake)
    file(GENERATE OUTPUT ${script} CONTENT
        "set(name ${name})
         set(program [[$<TARGET_FILE:${name}>]])
         include([[${CMAKE_CURRENT_FUNCTION_LIST_DIR}/tm16xx-list-cases.cmake]])\n")
    set_property(DIRECTORY APPEND PROPERTY TEST_INCLUDE_FILES ${script})
endfunction()
