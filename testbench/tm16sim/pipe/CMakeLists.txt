tm16xx_testbench_library(tm16sim_pipe
    SOURCES line_channel.cpp pipe_host.cpp pipe_request.cpp remote_panel.cpp
    LINK tm16sim_host)
