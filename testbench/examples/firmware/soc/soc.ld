/* The linker script for the simulated RISC-V SoC. The whole program is in RAM. The stack is at the
   bottom of RAM, so that a stack overflow causes a bus error. The data starts on a new page,
   because a store to a page that holds code is slow to simulate. */

ENTRY(soc_reset)

MEMORY {
    STACK (rw) : ORIGIN = 0x80000000, LENGTH = 64K
    RAM (rwx) : ORIGIN = 0x80010000, LENGTH = 960K
}

PHDRS {
    code PT_LOAD FLAGS(5);
    data PT_LOAD FLAGS(6);
}

soc_stack_top = ORIGIN(STACK) + LENGTH(STACK);

SECTIONS {
    .text : { KEEP(*(.reset)) *(.text .text.*) } > RAM :code
    .rodata : { *(.rodata .rodata.* .srodata .srodata.*) } > RAM :code
    .init_array : ALIGN(4) {
        soc_constructors = .;
        KEEP(*(SORT_BY_INIT_PRIORITY(.init_array.*) .init_array))
        soc_constructors_end = .;
    } > RAM :code

    .data : ALIGN(4K) { *(.data .data.* .sdata .sdata.*) } > RAM :data
    .bss : ALIGN(4K) { *(.sbss .sbss.* .bss .bss.* COMMON) } > RAM :data
}
