# Provides the target SystemC::systemc, both to this build and to users of the installed package.
# It tries these sources in order:
# 1. a SystemC target that the project already has,
# 2. the prefix in SYSTEMC_HOME,
# 3. the CMake package SystemCLanguage, which SystemC 3 installs,
# 4. pkg-config, which is the only way to find Debian's SystemC 2.3.4.

include(${CMAKE_CURRENT_LIST_DIR}/tm16xx-systemc-checks.cmake)

function(_tm16xx_find_systemc)
    if(NOT SYSTEMC_HOME)
        set(SYSTEMC_HOME "$ENV{SYSTEMC_HOME}")
    endif()
    if(SYSTEMC_HOME)
        set(where PATHS "${SYSTEMC_HOME}" NO_DEFAULT_PATH)
    endif()
    # The package sets CMAKE_CXX_STANDARD. The function's scope keeps that from affecting the caller.
    find_package(SystemCLanguage CONFIG QUIET ${where})
    if(TARGET SystemC::systemc)
        set_target_properties(SystemC::systemc PROPERTIES IMPORTED_GLOBAL ON)
        return()
    endif()

    find_package(PkgConfig QUIET)
    if(PKG_CONFIG_FOUND AND NOT SYSTEMC_HOME)
        pkg_check_modules(TM16XX_PC_SYSTEMC QUIET systemc)
    endif()
    find_path(TM16XX_SYSTEMC_INCLUDE_DIR systemc.h
              HINTS ${TM16XX_PC_SYSTEMC_INCLUDE_DIRS} ${where} PATH_SUFFIXES include)
    find_library(TM16XX_SYSTEMC_LIBRARY systemc HINTS ${TM16XX_PC_SYSTEMC_LIBRARY_DIRS} ${where}
                 PATH_SUFFIXES lib lib64 lib-linux64 lib-linuxaarch64 lib-macosx64 lib-macosarm64)
    if(NOT TM16XX_SYSTEMC_INCLUDE_DIR OR NOT TM16XX_SYSTEMC_LIBRARY)
        message(FATAL_ERROR "tm16xx needs SystemC 2.3.4 or later, and found none. Install it "
                            "(Debian: libsystemc-dev), or check SYSTEMC_HOME ('${SYSTEMC_HOME}').")
    endif()
    add_library(SystemC::systemc UNKNOWN IMPORTED GLOBAL)
    set_target_properties(SystemC::systemc PROPERTIES
        IMPORTED_LOCATION "${TM16XX_SYSTEMC_LIBRARY}"
        INTERFACE_INCLUDE_DIRECTORIES "${TM16XX_SYSTEMC_INCLUDE_DIR}"
        INTERFACE_LINK_LIBRARIES "$<$<PLATFORM_ID:Linux>:pthread>")
endfunction()

if(NOT TARGET SystemC::systemc)
    if(TARGET systemc)
        add_library(SystemC::systemc INTERFACE IMPORTED GLOBAL)
        target_link_libraries(SystemC::systemc INTERFACE systemc)
    else()
        _tm16xx_find_systemc()
    endif()
endif()
