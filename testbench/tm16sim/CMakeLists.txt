find_package(PkgConfig REQUIRED)

foreach(folder host i2c captures wiring pipe qemu command cpu debug unicorn rv32 cortex_m stm32 avr)
    add_subdirectory(${folder})
endforeach()
