# A mismatch in SystemC's version or C++ standard normally appears only at link time, as an undefined
# symbol sc_api_version_... These checks explain the mismatch at configure time instead.

# Reads SystemC's version from its header. The result is empty if the header cannot be found.
function(_tm16xx_systemc_version result)
    set(${result} "" PARENT_SCOPE)
    set(target SystemC::systemc)
    if(TARGET systemc)
        set(target systemc)
    endif()
    get_target_property(folders ${target} INTERFACE_INCLUDE_DIRECTORIES)
    string(REGEX REPLACE "\\$<BUILD_INTERFACE:([^>]*)>" "\\1" folders "${folders}")
    foreach(folder IN LISTS folders)
        if(EXISTS "${folder}/sysc/kernel/sc_ver.h")
            file(STRINGS "${folder}/sysc/kernel/sc_ver.h" lines
                 REGEX "^#define +SC_VERSION_(MAJOR|MINOR|PATCH) +[0-9]+")
            string(REGEX MATCHALL "[0-9]+" numbers "${lines}")
            list(JOIN numbers . version)
            set(${result} ${version} PARENT_SCOPE)
            return()
        endif()
    endforeach()
endfunction()

# Collects the project's compile definitions that relax SystemC's check of the C++ standard.
function(_tm16xx_systemc_definitions result directory)
    get_property(settings DIRECTORY ${directory} PROPERTY COMPILE_DEFINITIONS)
    get_property(targets DIRECTORY ${directory} PROPERTY BUILDSYSTEM_TARGETS)
    foreach(target IN LISTS targets ITEMS SystemC::systemc)
        foreach(property COMPILE_DEFINITIONS COMPILE_OPTIONS
                         INTERFACE_COMPILE_DEFINITIONS INTERFACE_COMPILE_OPTIONS)
            get_target_property(values ${target} ${property})
            list(APPEND settings ${values})
        endforeach()
    endforeach()
    get_property(children DIRECTORY ${directory} PROPERTY SUBDIRECTORIES)
    foreach(child IN LISTS children)
        _tm16xx_systemc_definitions(below ${child})
        list(APPEND settings ${below})
    endforeach()
    string(REGEX MATCHALL "SC_CPLUSPLUS=[0-9]+L|SC_DISABLE_API_VERSION_CHECK" found "${settings}")
    list(REMOVE_DUPLICATES found)
    set(${result} "${found}" PARENT_SCOPE)
endfunction()

# Links a small test program, and stops with an explanation if that fails. `library` and `headers`
# locate an installed tm16xx. They are empty if tm16xx is part of the current build.
function(_tm16xx_check_link standard library headers)
    _tm16xx_systemc_definitions(definitions ${CMAKE_SOURCE_DIR})
    if(definitions AND NOT library)
        target_compile_definitions(tm16xx PUBLIC ${definitions})
    endif()
    set(attempt "C++${standard} ${definitions} ${library}")
    if(TM16XX_SYSTEMC_LINKS_AS STREQUAL attempt)
        return()
    endif()

    set(dir ${CMAKE_BINARY_DIR}/CMakeFiles/tm16xx-systemc)
    list(TRANSFORM definitions PREPEND -D)
    file(WRITE ${dir}/systemc.cpp "#include <systemc>\nint sc_main(int, char*[]) { return 0; }\n")
    try_compile(TM16XX_SYSTEMC_LINKS ${dir} SOURCES ${dir}/systemc.cpp CXX_STANDARD ${standard}
                COMPILE_DEFINITIONS ${definitions} LINK_LIBRARIES SystemC::systemc
                OUTPUT_VARIABLE log)
    if(NOT TM16XX_SYSTEMC_LINKS AND log MATCHES "sc_api_version")
        message(FATAL_ERROR
            "This project is C++${standard}, but SystemC was built with another standard, and the "
            "two do not link. For a C++17 SystemC such as Debian's, use C++17, or define "
            "SC_CPLUSPLUS=201703L for all code that includes it. (SC_DISABLE_API_VERSION_CHECK "
            "turns the check off altogether.) Or set SYSTEMC_HOME to a SystemC that was built as "
            "C++${standard}.")
    elseif(NOT TM16XX_SYSTEMC_LINKS)
        message(FATAL_ERROR "A minimal SystemC program does not build:\n${log}")
    endif()

    if(library)
        file(WRITE ${dir}/library.cpp "#include <tm16xx/vcd_writer.hpp>\n"
             "extern \"C\" int sc_main(int, char* argv[]) { tm16xx::vcd_writer{argv[1]}; return 0; }\n")
        try_compile(TM16XX_SYSTEMC_LINKS ${dir} SOURCES ${dir}/library.cpp CXX_STANDARD ${standard}
                    CMAKE_FLAGS "-DINCLUDE_DIRECTORIES=${headers}"
                    LINK_LIBRARIES ${library} SystemC::systemc OUTPUT_VARIABLE log)
        if(NOT TM16XX_SYSTEMC_LINKS AND log MATCHES "sc_api_version_([0-9_]+)_cxx([0-9]+)")
            string(REPLACE _ . version ${CMAKE_MATCH_1})
            message(FATAL_ERROR
                "tm16xx was built with SystemC ${version} for SC_CPLUSPLUS=${CMAKE_MATCH_2}L, and this "
                "project has another SystemC. Set SYSTEMC_HOME to that one, or build tm16xx with yours.")
        endif()
    endif()
    set(TM16XX_SYSTEMC_LINKS_AS "${attempt}" CACHE INTERNAL "")
endfunction()

# Returns the outermost enclosing directory whose CMakeLists.txt CMake is still processing. That is the
# top directory, unless the project uses subdirs(), which processes a child after its parent is done.
# CMake has no query for this state. However, once a directory is done, its CMAKE_CURRENT_LIST_FILE
# reverts to the inherited value, and this function tests for that.
function(_tm16xx_outermost_open_directory result)
    set(open "${CMAKE_CURRENT_SOURCE_DIR}")
    get_directory_property(parent PARENT_DIRECTORY)
    while(parent)
        get_directory_property(list_file DIRECTORY "${parent}" DEFINITION CMAKE_CURRENT_LIST_FILE)
        get_directory_property(grandparent DIRECTORY "${parent}" PARENT_DIRECTORY)
        set(inherited "")
        if(grandparent)
            get_directory_property(inherited DIRECTORY "${grandparent}"
                                   DEFINITION CMAKE_CURRENT_LIST_FILE)
        endif()
        if("${list_file}" STREQUAL "" OR "${list_file}" STREQUAL "${inherited}")
            break()
        endif()
        set(open "${parent}")
        set(parent "${grandparent}")
    endwhile()
    set(${result} "${open}" PARENT_SCOPE)
endfunction()

# tm16xx_check_systemc([<version that the installed library was built with>])
function(tm16xx_check_systemc)
    set(library "")
    set(headers "")
    if(ARGC GREATER 0)
        _tm16xx_systemc_version(found)
        if(found AND ARGV0 AND NOT found STREQUAL ARGV0)
            message(FATAL_ERROR
                "tm16xx was built with SystemC ${ARGV0}, but this project has SystemC ${found}. Set "
                "SYSTEMC_HOME to SystemC ${ARGV0}, or rebuild tm16xx with SystemC ${found}.")
        endif()
        get_target_property(library tm16xx::tm16xx LOCATION)
        get_target_property(headers tm16xx::tm16xx INTERFACE_INCLUDE_DIRECTORIES)
    endif()

    # The check cannot link a SystemC that the project has yet to build. An imported SystemC target
    # may also be invisible from the top directory, where the check runs.
    get_target_property(visible SystemC::systemc IMPORTED_GLOBAL)
    if(TARGET systemc OR NOT visible)
        return()
    endif()
    set(standard ${CMAKE_CXX_STANDARD})
    if(NOT standard)
        set(standard ${CMAKE_CXX_STANDARD_DEFAULT})
    endif()
    if(NOT standard GREATER 17 OR standard EQUAL 98)
        set(standard 17)
    endif()
    # A project usually sets its definitions after find_package(), so the check is deferred.
    _tm16xx_outermost_open_directory(directory)
    cmake_language(EVAL CODE "cmake_language(DEFER DIRECTORY [[${directory}]]
        CALL _tm16xx_check_link ${standard} [[${library}]] [[${headers}]])")
endfunction()
