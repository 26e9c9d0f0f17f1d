// The static library works beside another one from Rust.

#include "../tests/support.h"

bool other_catches_a_panic(void);

int main(void) {
    vsep_solver *solver = new_solver();
    vsep_graph *graph = new_cycles(1, 5, 0);
    CHECK(has_order(solver, graph, "10"));
    CHECK(other_catches_a_panic());
    vsep_graph_free(graph);
    vsep_solver_free(solver);
}
