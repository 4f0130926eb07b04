target_include_directories(tm16xx PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)
target_sources(tm16xx PRIVATE
    src/register_file.cpp
    src/target_protocol.cpp
    src/tc8168_controller.cpp
    src/tc8168_device.cpp
    src/tc8168_link.cpp
)
