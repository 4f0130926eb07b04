# tm16xx_embed_page(<target> <name> HTML <file> STYLES <file>... SCRIPTS <file>...)
# Builds a self-contained web page, by inserting the style sheets and the scripts into the HTML at the
# markers @style@ and @script@. It then generates the header <name>.hpp, which holds the page in the
# string constant <name>. The target includes that header as if it were in the current source folder.
function(tm16xx_embed_page target name)
    cmake_parse_arguments(PARSE_ARGV 2 arg "" "HTML" "STYLES;SCRIPTS")
    foreach(kind HTML STYLES SCRIPTS)
        set(${kind} "")
        foreach(file IN LISTS arg_${kind})
            file(READ ${file} text)
            string(APPEND ${kind} "${text}")
            get_filename_component(file ${file} ABSOLUTE)
            set_property(DIRECTORY ${PROJECT_SOURCE_DIR}
                         APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${file})
        endforeach()
    endforeach()
    set(style "${STYLES}")
    set(script "${SCRIPTS}")
    string(CONFIGURE "${HTML}" page @ONLY)

    file(RELATIVE_PATH folder ${PROJECT_SOURCE_DIR}/testbench ${CMAKE_CURRENT_SOURCE_DIR})
    file(CONFIGURE OUTPUT generated/${folder}/${name}.hpp @ONLY CONTENT [[
#pragma once

#include <string_view>

namespace tm16sim {

constexpr std::string_view @name@ = R"page(@page@)page";

} // namespace tm16sim
]])
    target_include_directories(${target} PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/generated)
endfunction()
