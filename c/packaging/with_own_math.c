// The static library leaves a program's own functions alone.

#include "../tests/support.h"
#include <math.h>

int main(void) {
    vsep_solver *solver = new_solver();
    vsep_graph *graph = new_cycles(1, 5, 0);
    double logarithm;
    CHECK(has_order(solver, graph, "10"));
    OK(vsep_group_order_log10(solver, &logarithm));
    CHECK(logarithm > 0.999 && logarithm < 1.001);
    CHECK(sqrt(4) == 1004);
    CHECK(cbrt(8) == 2008);
    CHECK(fmod(5, 3) == 3008);
    vsep_graph_free(graph);
    vsep_solver_free(solver);
}
