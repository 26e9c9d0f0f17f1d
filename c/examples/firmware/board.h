// The little that firmware needs of a BBC micro:bit.

#ifndef BOARD_H
#define BOARD_H

#include <stddef.h>
#include <stdint.h>

// Writes to the serial port, at 115,200 baud.
void board_print(const char *text);
void board_print_number(uint32_t number);

// The deepest that the stack has been, in bytes.
size_t board_stack_used(void);

// Halts. If SEMIHOSTING is defined, it ends QEMU with an exit code of 0 or 1 instead, by an instruction
// that faults on a board without a debugger.
void board_exit(int failed) __attribute__((noreturn));

// The handler of the system timer's interrupt, for firmware that starts the timer.
void on_system_tick(void);

#endif
