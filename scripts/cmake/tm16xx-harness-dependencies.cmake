# tm16xx_find_harness_dependencies(REQUIRED | QUIET)
# Finds the libraries that the harness links. Both the build and the installed package call this macro.
# It stores all the targets' names in TM16XX_HARNESS_DEPENDENCIES, and the names of the missing
# targets in TM16XX_HARNESS_LACKS.
macro(tm16xx_find_harness_dependencies manner)
    foreach(_tm16xx_package fmt tomlplusplus Iconv Threads ZLIB PkgConfig)
        find_package(${_tm16xx_package} ${manner})
    endforeach()
    if(PKG_CONFIG_FOUND)
        pkg_check_modules(TM16XX_HTTPLIB ${manner} IMPORTED_TARGET GLOBAL cpp-httplib)
    endif()
    # Debian's libfdt has neither a CMake package nor a pkg-config file.
    find_path(TM16XX_FDT_INCLUDE_DIR libfdt.h)
    find_library(TM16XX_FDT_LIBRARY fdt)
    if(TM16XX_FDT_INCLUDE_DIR AND TM16XX_FDT_LIBRARY AND NOT TARGET tm16xx::libfdt)
        add_library(tm16xx::libfdt UNKNOWN IMPORTED GLOBAL)
        set_target_properties(tm16xx::libfdt PROPERTIES
            IMPORTED_LOCATION "${TM16XX_FDT_LIBRARY}"
            INTERFACE_INCLUDE_DIRECTORIES "${TM16XX_FDT_INCLUDE_DIR}")
    elseif(NOT TARGET tm16xx::libfdt AND "${manner}" STREQUAL "REQUIRED")
        message(FATAL_ERROR "The tm16xx harness needs libfdt (Debian: libfdt-dev).")
    endif()

    set(TM16XX_HARNESS_DEPENDENCIES fmt::fmt tomlplusplus::tomlplusplus Iconv::Iconv
        Threads::Threads ZLIB::ZLIB PkgConfig::TM16XX_HTTPLIB tm16xx::libfdt)
    set(TM16XX_HARNESS_LACKS "")
    foreach(_tm16xx_target IN LISTS TM16XX_HARNESS_DEPENDENCIES)
        if(NOT TARGET ${_tm16xx_target})
            list(APPEND TM16XX_HARNESS_LACKS ${_tm16xx_target})
        endif()
    endforeach()
endmacro()
