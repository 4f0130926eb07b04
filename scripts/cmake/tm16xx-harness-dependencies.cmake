# tm16xx_find_harness_dependencies(REQUIRED | QUIET)
# Finds what the harness links, for the build and for users of the installed package. It lists the
# targets in TM16XX_HARNESS_DEPENDENCIES, and those that it did not find in TM16XX_HARNESS_LACKS.
macro(tm16xx_find_harness_dependencies manner)
    foreach(_tm16xx_package fmt tomlplusplus Iconv Threads ZLIB PkgConfig)
        find_package(${_tm16xx_package} ${manner})
    endforeach()
    if(PKG_CONFIG_FOUND)
        pkg_check_modules(TM16XX_HTTPLIB ${manner} IMPORTED_TARGET GLOBAL cpp-httplib)
    endif()

    set(TM16XX_HARNESS_DEPENDENCIES fmt::fmt tomlplusplus::tomlplusplus Iconv::Iconv
        Threads::Threads ZLIB::ZLIB PkgConfig::TM16XX_HTTPLIB)
    set(TM16XX_HARNESS_LACKS "")
    foreach(_tm16xx_target IN LISTS TM16XX_HARNESS_DEPENDENCIES)
        if(NOT TARGET ${_tm16xx_target})
            list(APPEND TM16XX_HARNESS_LACKS ${_tm16xx_target})
        endif()
    endforeach()
endmacro()
