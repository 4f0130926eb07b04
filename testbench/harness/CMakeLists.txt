include(tm16xx-embed-page)
include(tm16xx-harness-dependencies)
tm16xx_find_harness_dependencies(REQUIRED)
find_package(CLI11 REQUIRED)
find_package(nlohmann_json REQUIRED)

add_library(tm16xx_harness)
add_library(tm16xx::harness ALIAS tm16xx_harness)
target_compile_features(tm16xx_harness PUBLIC cxx_std_17)
target_include_directories(tm16xx_harness PUBLIC
    $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)
target_link_libraries(tm16xx_harness PUBLIC tm16xx PRIVATE ${TM16XX_HARNESS_DEPENDENCIES})
set_target_properties(tm16xx_harness PROPERTIES
    OUTPUT_NAME tm16xx-harness
    EXPORT_NAME harness
    VERSION ${PROJECT_VERSION}
    SOVERSION ${PROJECT_VERSION_MAJOR}.${PROJECT_VERSION_MINOR})

# tm16sim and the tests link this target, which also exposes the harness's private headers.
add_library(tm16xx_harness_parts INTERFACE)
target_include_directories(tm16xx_harness_parts INTERFACE ${PROJECT_SOURCE_DIR}/testbench)
target_link_libraries(tm16xx_harness_parts INTERFACE
    tm16xx_harness fmt::fmt nlohmann_json::nlohmann_json)

# tm16xx_harness_part(<folder> <source>...) adds the object library tm16xx_harness_<folder>.
# With one target per folder, a unity build can still compile the harness in parallel.
function(tm16xx_harness_part folder)
    set(part tm16xx_harness_${folder})
    add_library(${part} OBJECT ${ARGN})
    tm16xx_compile_options(${part})
    set_target_properties(${part} PROPERTIES POSITION_INDEPENDENT_CODE ON)
    target_include_directories(${part} PRIVATE
        ${PROJECT_SOURCE_DIR}/testbench ${PROJECT_SOURCE_DIR}/testbench/harness/include)
    target_link_libraries(${part} PRIVATE
        tm16xx ${TM16XX_HARNESS_DEPENDENCIES} CLI11::CLI11 nlohmann_json::nlohmann_json)
    target_sources(tm16xx_harness PRIVATE $<TARGET_OBJECTS:${part}>)
endfunction()

foreach(folder io boards reports scenario views live session)
    add_subdirectory(${folder})
endforeach()
