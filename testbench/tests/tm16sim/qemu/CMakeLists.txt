tm16xx_add_tests(qemu_tests SOURCES device_test.cpp fake_qemu.cpp guest_test.cpp DEPENDS tm16sim)

include(tm16xx-firmware)
if(TM16XX_ARM_GCC)
    set(TM16XX_FIRMWARE_OUTPUT ${PROJECT_BINARY_DIR}/tests)
    tm16xx_cross_compile(qemu_guest ${TM16XX_ARM_GCC}
        FLAGS -mcpu=cortex-a15 -marm -mno-unaligned-access -O2 -ffreestanding -nostdlib
              -Wl,-Ttext=0x40100000
        SOURCES firmware/guest.c)
    add_dependencies(qemu_tests firmware_qemu_guest)
endif()
