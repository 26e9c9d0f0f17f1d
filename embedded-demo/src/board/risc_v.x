REGION_ALIAS("REGION_TEXT", FLASH);
REGION_ALIAS("REGION_RODATA", FLASH);
REGION_ALIAS("REGION_DATA", RAM);
REGION_ALIAS("REGION_BSS", RAM);
REGION_ALIAS("REGION_HEAP", RAM);
REGION_ALIAS("REGION_STACK", STACK);

/* The stack lies below everything else, so that an overflow faults and cannot reach the statics. */
_stack_end = ORIGIN(STACK);
_stack_start = ORIGIN(STACK) + LENGTH(STACK);

/* The heap is all the RAM that the statics leave, from riscv-rt's __sheap to its __eheap. */
_heap_size = ORIGIN(RAM) + LENGTH(RAM) - __sheap;
