find_package(nlohmann_json REQUIRED)

# The page's style sheet and scripts go into its HTML, and that into a header.
function(tm16xx_read_page_files variable)
    set(${variable} "")
    foreach(name IN LISTS ARGN)
        file(READ page/${name} text)
        string(APPEND ${variable} "${text}")
        set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS page/${name})
    endforeach()
    set(${variable} "${${variable}}" PARENT_SCOPE)
endfunction()
tm16xx_read_page_files(style page.css)
tm16xx_read_page_files(script common.js waveform.js frame_list.js results.js player.js page.js)
tm16xx_read_page_files(page page.html)
string(CONFIGURE "${page}" page @ONLY)
configure_file(page_text.hpp.in generated/harness/views/page_text.hpp @ONLY)

tm16xx_testbench_library(tm16sim_views
    SOURCES appearance.cpp bus_probe.cpp gtkwave.cpp html_report.cpp run_history.cpp svg.cpp
            terminal_panel.cpp terminal_text.cpp
    LINK tm16sim_boards nlohmann_json::nlohmann_json)
target_include_directories(tm16sim_views PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/generated)
