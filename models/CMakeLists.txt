target_include_directories(tm16xx PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)
target_sources(tm16xx PRIVATE
    src/time.cpp
    src/board/board.cpp
    src/board/font.cpp
    src/board/led_panel.cpp
    src/board/light_meter.cpp
    src/board/picture.cpp
    src/checker/finding_log.cpp
    src/checker/finding_outlets.cpp
    src/checker/findings.cpp
    src/tc8168/tc8168.cpp
    src/tc8168/tc8168_checker.cpp
    src/tc8168/tc8168_frames.cpp
    src/tc8168/tc8168_panel.cpp
    src/tc8168/tc8168_probe.cpp
    src/trace/trace_target.cpp
    src/trace/vcd_writer.cpp
)
