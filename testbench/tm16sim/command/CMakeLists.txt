tm16xx_testbench_library(tm16sim_command
    SOURCES console.cpp hand_over.cpp list.cpp main.cpp options.cpp restart.cpp simulation.cpp
            wiring_command.cpp
            ../script/script_host.cpp ../terminal/full_screen.cpp ../terminal/keyboard.cpp
            ../terminal/live_view.cpp ../terminal/progress_line.cpp
    LINK tm16sim_captures tm16sim_pipe tm16sim_qemu tm16sim_wiring)
target_compile_definitions(tm16sim_command PRIVATE TM16XX_VERSION="${PROJECT_VERSION}")

add_executable(tm16sim tm16sim.cpp)
add_executable(tm16xx::tm16sim ALIAS tm16sim)
tm16xx_compile_options(tm16sim)
target_link_libraries(tm16sim PRIVATE tm16sim_command)
include(tm16xx-add-test)

if(TM16XX_INSTALL)
    install(TARGETS tm16sim)
endif()
