// Firmware without a C library, for which the compiler calls memcpy and memset. It needs one small
// function of Vsep's, so the linker must drop the solver.

#include "board.h"
#include <vsep.h>

struct block {
    char bytes[300];
} original = {"copied"}, copy;

int main(void) {
    copy = original;
    original = (struct block){{0}};
    board_print(copy.bytes);
    board_print(original.bytes);
    board_print("\n");
    return vsep_status_message(VSEP_OK) == NULL;
}
