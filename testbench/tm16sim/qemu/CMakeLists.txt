tm16xx_testbench_library(tm16sim_qemu
    SOURCES gpio_lines.cpp guest_memory.cpp qemu_host.cpp unix_socket.cpp vhost_device.cpp
            vhost_message.cpp virtqueue.cpp
    LINK tm16sim_pipe)
