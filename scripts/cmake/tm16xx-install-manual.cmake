# Installs the manual and the examples that it links to.

set(data_dir ${CMAKE_INSTALL_DATADIR}/tm16xx)

# Each pair is a source folder and its destination below data_dir. A link uses the first pair that matches.
set(examples
    testbench/examples/firmware/soc firmware
    testbench/examples/firmware firmware
    testbench/examples/hosts hosts
    testbench/examples/platforms platforms
    testbench/examples/scenarios scenarios
    testbench/harness/boards/builtin boards
    traces traces)

# Installs one page, and redirects its links to the installed examples. A link to a source file that
# is not installed becomes plain text.
function(tm16xx_install_page page)
    file(READ ${PROJECT_SOURCE_DIR}/${page} text)
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${page})
    get_filename_component(folder ${page} DIRECTORY)
    file(RELATIVE_PATH to_data ${CMAKE_INSTALL_FULL_DOCDIR}/${folder}
         ${CMAKE_INSTALL_FULL_DATADIR}/tm16xx)
    while(examples)
        list(POP_FRONT examples source place)
        string(REGEX REPLACE "]\\((\\.\\./)?${source}([/)])" "](${to_data}/${place}\\2" text "${text}")
    endwhile()
    string(REGEX REPLACE "\\[([^]]*)]\\((\\.\\./)?(testbench|models|tlm|scripts)/[^)]*\\)" "\\1"
           text "${text}")
    file(WRITE ${PROJECT_BINARY_DIR}/manual/${page} "${text}")
    install(FILES ${PROJECT_BINARY_DIR}/manual/${page} DESTINATION ${CMAKE_INSTALL_DOCDIR}/${folder})
endfunction()

file(GLOB pages RELATIVE ${PROJECT_SOURCE_DIR} CONFIGURE_DEPENDS docs/*.md README.md)
foreach(page IN LISTS pages)
    tm16xx_install_page(${page})
endforeach()
install(DIRECTORY docs/images DESTINATION ${CMAKE_INSTALL_DOCDIR}/docs)

while(examples)
    list(POP_FRONT examples source place)
    install(DIRECTORY ${source}/ DESTINATION ${data_dir}/${place}
            REGEX "/firmware/CMakeLists.txt$" EXCLUDE REGEX "${source}/soc$" EXCLUDE
            PATTERN node_modules EXCLUDE PATTERN __pycache__ EXCLUDE PATTERN .* EXCLUDE)
endwhile()
