/* The firmware has no static variables, so there is no .data to copy and no .bss to clear. */
ENTRY(start)
SECTIONS {
    .text 0x10000000 : {
        LONG(0)
        . = 0x100;        /* These bytes are reserved for the second-stage boot loader. */
        LONG(0x20042000)  /* The initial stack pointer is the end of RAM. */
        LONG(start | 1)   /* The reset vector has bit 0 set for Thumb state. */
        *(.text* .rodata*)
    }
}
