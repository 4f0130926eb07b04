# Installs the libraries with their CMake and pkg-config files, and configures the Debian package.
# The installed files contain only relative paths, so the prefix can be moved afterwards.

include(CMakePackageConfigHelpers)
set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/tm16xx)

install(TARGETS tm16xx EXPORT tm16xx-library INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(DIRECTORY models/include/ tlm/include/ TYPE INCLUDE)
install(EXPORT tm16xx-library NAMESPACE tm16xx:: DESTINATION ${package_dir})

_tm16xx_systemc_version(systemc_version)
configure_package_config_file(${CMAKE_CURRENT_LIST_DIR}/tm16xx-config.cmake.in tm16xx-config.cmake
    INSTALL_DESTINATION ${package_dir} PATH_VARS CMAKE_INSTALL_BINDIR NO_SET_AND_CHECK_MACRO)
# ARCH_INDEPENDENT lets a project for a 32-bit microcontroller find the package and use tm16sim.
write_basic_package_version_file(tm16xx-config-version.cmake
    COMPATIBILITY AnyNewerVersion ARCH_INDEPENDENT)
install(FILES ${PROJECT_BINARY_DIR}/tm16xx-config.cmake
              ${PROJECT_BINARY_DIR}/tm16xx-config-version.cmake
              ${CMAKE_CURRENT_LIST_DIR}/tm16xx-systemc.cmake
              ${CMAKE_CURRENT_LIST_DIR}/tm16xx-systemc-checks.cmake
              ${CMAKE_CURRENT_LIST_DIR}/tm16xx-add-test.cmake
        DESTINATION ${package_dir})

# The pkg-config flags name the C++ standard. Clang defaults to a standard older than C++17, and
# SystemC links only with code that uses the same standard as SystemC itself.
set(standard 17)
if(CMAKE_CXX_STANDARD GREATER 17)
    set(standard ${CMAKE_CXX_STANDARD})
endif()
file(RELATIVE_PATH includedir_from_libdir
     ${CMAKE_INSTALL_FULL_LIBDIR} ${CMAKE_INSTALL_FULL_INCLUDEDIR})
configure_file(${CMAKE_CURRENT_LIST_DIR}/tm16xx.pc.in tm16xx.pc @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/tm16xx.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)

set(development_packages libsystemc-dev)
if(TARGET tm16xx_harness)
    install(TARGETS tm16xx_harness EXPORT tm16xx-harness)
    install(DIRECTORY testbench/harness/include/ TYPE INCLUDE)
    install(EXPORT tm16xx-harness NAMESPACE tm16xx:: DESTINATION ${package_dir})
    install(FILES ${CMAKE_CURRENT_LIST_DIR}/tm16xx-harness-dependencies.cmake
            DESTINATION ${package_dir})
    configure_file(${CMAKE_CURRENT_LIST_DIR}/tm16xx-harness.pc.in tm16xx-harness.pc @ONLY)
    install(FILES ${PROJECT_BINARY_DIR}/tm16xx-harness.pc
            DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
    string(APPEND development_packages
           ", libfmt-dev, libtomlplusplus-dev, libcpp-httplib-dev, zlib1g-dev, libfdt-dev, pkg-config")
endif()

include(tm16xx-install-manual)

if(PROJECT_IS_TOP_LEVEL)
    set(CPACK_GENERATOR DEB)
    set(CPACK_PACKAGE_CONTACT "tm16xx maintainers" CACHE STRING "Maintainer field of the .deb")
    set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
    set(CPACK_DEBIAN_PACKAGE_SECTION electronics)
    set(CPACK_DEBIAN_PACKAGE_DESCRIPTION "The libraries, their headers, and the tm16sim simulator.")
    set(CPACK_DEBIAN_PACKAGE_DEPENDS "${development_packages}")
    set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
    set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "device-tree-compiler, cpp, python3")
    set(CPACK_DEBIAN_PACKAGE_SUGGESTS "gtkwave, gcc-riscv64-unknown-elf, qemu-system-arm")
    include(CPack)
endif()
