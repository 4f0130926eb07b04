target_include_directories(tm16xx PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)
target_sources(tm16xx PRIVATE
    src/controller.cpp
    src/gpio_registers.cpp
    src/pin_stage.cpp
    src/queued_link.cpp
    src/register_file.cpp
    src/serial_device.cpp
    src/serial_master.cpp
    src/serial_master_two_wires.cpp
    src/target_protocol.cpp
    src/tc8168_controller.cpp
    src/tc8168_device.cpp
    src/tc8168_link.cpp
    src/wire_host.cpp
    src/wire_link.cpp
)
