/* The machine starts at the bottom of its RAM, so the first 512 KiB stand in for a chip's flash. */
MEMORY
{
  FLASH : ORIGIN = 0x80000000, LENGTH = 512K
  STACK : ORIGIN = 0x80080000, LENGTH = STACK_BYTES
  RAM   : ORIGIN = 0x80080000 + STACK_BYTES, LENGTH = 512K - STACK_BYTES
}
