// Start-up code and the serial port of a BBC micro:bit (nRF51822). There is no C library and no heap.

#include "board.h"

#define REGISTER(address) (*(volatile uint32_t *)(address))
#define START_CRYSTAL REGISTER(0x40000000u)
#define PINS_HIGH REGISTER(0x50000508u)
#define PINS_OUTPUT REGISTER(0x50000518u)
#define TRANSMIT_PIN 24

#define UART(offset) REGISTER(0x40002000u + (offset))
#define UART_START UART(0x008)
#define UART_SENT UART(0x11c)
#define UART_ENABLE UART(0x500)
#define UART_PIN UART(0x50c)
#define UART_DATA UART(0x51c)
#define UART_RATE UART(0x524)
#define BAUD_115200 0x01d7e000u

#define STACK_PAINT 0xa5a5a5a5u

// From microbit.ld.
extern uint32_t stack_bottom[], stack_top[], data_start[], data_end[], data_image[], bss_start[], bss_end[];

int main(void);

void board_print(const char *text) {
    for (; *text; text++) {
        UART_SENT = 0;
        UART_DATA = (uint8_t)*text;
        while (!UART_SENT) {}
    }
}

void board_print_number(uint32_t number) {
    char digits[11] = {0}, *first = &digits[10];
    do *--first = (char)('0' + number % 10);
    while (number /= 10);
    board_print(first);
}

size_t board_stack_used(void) {
    const uint32_t *word = stack_bottom;
    while (*word == STACK_PAINT) word++;
    return (size_t)(stack_top - word) * sizeof *word;
}

void board_exit(int failed) {
#ifdef SEMIHOSTING
    register uint32_t operation __asm__("r0") = 0x18;
    register uint32_t reason __asm__("r1") = failed ? 0x20023 : 0x20026;
    for (;;) __asm__ volatile("bkpt 0xab" : : "r"(operation), "r"(reason));
#else
    if (failed) board_print("failed\n");
    for (;;) __asm__ volatile("wfi");
#endif
}

static void start_uart(void) {
    // The internal oscillator is too inexact for a serial port.
    START_CRYSTAL = 1;
    PINS_HIGH = 1u << TRANSMIT_PIN;
    PINS_OUTPUT = 1u << TRANSMIT_PIN;
    UART_PIN = TRANSMIT_PIN;
    UART_RATE = BAUD_115200;
    UART_ENABLE = 4;
    UART_START = 1;
}

void on_reset(void) {
    volatile uint32_t *word, *stack_pointer;
    __asm__ volatile("mov %0, sp" : "=r"(stack_pointer));
    for (word = stack_bottom; word < stack_pointer; word++) *word = STACK_PAINT;
    for (word = data_start; word < data_end; word++) *word = data_image[word - data_start];
    for (word = bss_start; word < bss_end; word++) *word = 0;
    start_uart();
    board_exit(main());
}

static void on_fault(void) {
    board_print("hard fault\n");
    board_exit(1);
}

void on_system_tick(void) __attribute__((weak, alias("on_fault")));

// The linker puts the initial stack pointer before these, so each index is its exception's number less 1.
__attribute__((section(".vectors"), used)) static void (*const handlers[15])(void) = {
    [0] = on_reset, [1] = on_fault, [2] = on_fault, [14] = on_system_tick};
