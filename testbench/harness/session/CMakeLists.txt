tm16xx_harness_part(session
    command_line.cpp exit_hook.cpp freezer.cpp harness.cpp run_options.cpp
    run_outputs.cpp session.cpp summary.cpp)
