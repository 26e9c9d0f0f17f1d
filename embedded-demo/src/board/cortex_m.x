/* The stack lies below everything else, so that an overflow faults and cannot reach the statics. */
_stack_end = ORIGIN(STACK);
_stack_start = ORIGIN(STACK) + LENGTH(STACK);

/* The heap is all the RAM that the statics leave, from cortex-m-rt's __sheap to here. */
__eheap = ORIGIN(RAM) + LENGTH(RAM);
