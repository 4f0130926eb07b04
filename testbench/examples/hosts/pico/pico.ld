/* The firmware has no variables outside its stack, so there is nothing to copy or clear. */
ENTRY(start)
SECTIONS {
    .text 0x10000000 : {
        LONG(0)
        . = 0x100;        /* The place of the second-stage boot loader. */
        LONG(0x20042000)  /* The vector table: the end of RAM as the stack, */
        LONG(start | 1)   /* and where to start, in Thumb state. */
        *(.text* .rodata*)
    }
}
