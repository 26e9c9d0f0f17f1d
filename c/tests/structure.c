// The group on the first vertices, and its factors.

#include "support.h"

enum { JOBS = 4, MACHINES = 3, VARIABLES = JOBS * MACHINES, VERTICES = VARIABLES + 2 * JOBS + MACHINES };

// Variable j * MACHINES + m puts job j on machine m. Each job's constraint is stated twice, so the whole
// group has the order 4! * 3! * 2^4, and that on the variables 4! * 3!.
static vsep_graph *new_model(void) {
    vsep_graph *graph;
    OK(vsep_graph_new(VARIABLES, 0, &graph));
    for (uint32_t row = 0, constraint; row < 2 * JOBS + MACHINES; row++) {
        OK(vsep_graph_add_vertex(graph, 1, &constraint));
        for (uint32_t variable = 0; variable < VARIABLES; variable++)
            if (variable / MACHINES == row / 2 || 2 * JOBS + variable % MACHINES == row)
                OK(vsep_graph_add_edge(graph, variable, constraint));
    }
    return graph;
}

static bool check_on_variables(void *calls, const vsep_generator *generator) {
    uint32_t images[VERTICES], first[VARIABLES], from[VARIABLES], to[VARIABLES];
    size_t count, moved = 0;
    OK(vsep_generator_images(generator, images, VERTICES));
    OK(vsep_generator_images(generator, first, VARIABLES));
    CHECK(vsep_generator_images(generator, first, VARIABLES - 1) == VSEP_ARRAY_TOO_SHORT);
    OK(vsep_generator_moves(generator, from, to, VARIABLES, &count));
    for (uint32_t v = 0; v < VERTICES; v++) {
        moved += images[v] != v;
        CHECK(images[v] == (v < VARIABLES ? first[v] : v));
    }
    CHECK(count > 0 && count == moved);
    for (size_t move = 0; move < count; move++) CHECK(images[from[move]] == to[move]);
    for (uint32_t v = 0; v < VARIABLES; v++) {
        CHECK(images[v] / MACHINES == images[v - v % MACHINES] / MACHINES);
        CHECK(images[v] % MACHINES == images[v % MACHINES] % MACHINES);
    }
    ++*(uint64_t *)calls;
    return false;
}

static void the_group_is_restricted(vsep_solver *solver, vsep_graph *model) {
    uint32_t orbits[VARIABLES];
    uint64_t calls = 0;
    size_t minimum;
    CHECK(has_order(solver, model, "2304"));
    OK(vsep_solver_set(solver, VSEP_RESTRICT_FIRST, VARIABLES - 1));
    CHECK(vsep_automorphisms(solver, model, NULL, NULL) == VSEP_SET_NOT_KEPT);
    CHECK(vsep_group_orbits(solver, orbits, VARIABLES) == VSEP_NO_GROUP);
    OK(vsep_solver_set(solver, VSEP_RESTRICT_FIRST, VERTICES + 1));
    CHECK(vsep_automorphisms(solver, model, NULL, NULL) == VSEP_NO_SUCH_VERTEX);
    OK(vsep_solver_set(solver, VSEP_RESTRICT_FIRST, VARIABLES));
    OK(vsep_automorphisms(solver, model, check_on_variables, &calls));
    CHECK(calls >= 2 && calls == statistic(solver, VSEP_STAT_GENERATORS));
    OK(vsep_group_orbits(solver, orbits, VARIABLES));
    for (int v = 0; v < VARIABLES; v++) CHECK(orbits[v] == 0);

    OK(vsep_minimum_memory(VSEP_TASK_AUTOMORPHISMS, VERTICES, &minimum));
    OK(vsep_solver_set(solver, VSEP_PROOF, VSEP_PROOF_ALWAYS));
    OK(vsep_solver_set(solver, VSEP_MEMORY, minimum + 12 * (VERTICES + 1) - 1));
    CHECK(vsep_automorphisms(solver, model, NULL, NULL) == VSEP_BUDGET_TOO_SMALL);
    CHECK(statistic(solver, VSEP_STAT_NEEDED_BYTES) == minimum + 12 * (VERTICES + 1));
    OK(vsep_solver_set(solver, VSEP_MEMORY, minimum + 12 * (VERTICES + 1)));
    CHECK(has_order(solver, model, "144"));
    OK(vsep_solver_set(solver, VSEP_MEMORY, 0));
}

static void the_variables_are_rows_and_columns(vsep_solver *solver, vsep_graph *model) {
    uint32_t kind, rows, columns, entries[VARIABLES], primes[2], exponents[2], seen = 0;
    uint64_t calls = 0;
    size_t count;
    const char *order;
    OK(vsep_structure(solver, model, check_on_variables, &calls, &count));
    CHECK(count == 1 && calls >= 2 && calls == statistic(solver, VSEP_STAT_GENERATORS));
    CHECK(vsep_factor_matrix(solver, 0, &kind, &rows, &columns, entries, 1) == VSEP_ARRAY_TOO_SHORT);
    CHECK(kind == VSEP_FACTOR_ROWS_AND_COLUMNS && rows == JOBS && columns == MACHINES);
    OK(vsep_factor_matrix(solver, 0, &kind, &rows, &columns, entries, VARIABLES));
    for (int at = 0; at < VARIABLES; at++) {
        CHECK(entries[at] / MACHINES == entries[at - at % MACHINES] / MACHINES);
        CHECK(entries[at] % MACHINES == entries[at % MACHINES] % MACHINES);
        seen |= 1u << entries[at];
    }
    CHECK(seen == (1u << VARIABLES) - 1);
    OK(vsep_group_order(solver, &order));
    CHECK(strcmp(order, "144") == 0);
    OK(vsep_group_order_primes(solver, primes, exponents, 2, &count));
    CHECK(count == 2 && primes[0] == 2 && exponents[0] == 4 && primes[1] == 3 && exponents[1] == 2);

    CHECK(vsep_factor_order(solver, 1, &order) == VSEP_INVALID_ARGUMENT);
    OK(vsep_automorphisms(solver, model, NULL, NULL));
    CHECK(vsep_factor_order(solver, 0, &order) == VSEP_NO_GROUP);
    OK(vsep_solver_set(solver, VSEP_RESTRICT_FIRST, 0));
}

static void a_pentagon_and_three_twins_are_two_factors(vsep_solver *solver) {
    vsep_graph *graph = new_cycles(1, 5, 0);
    uint32_t kind, rows, columns, vertices[5];
    size_t count;
    const char *order;
    for (int twin = 0; twin < 3; twin++) OK(vsep_graph_add_vertex(graph, 0, NULL));
    OK(vsep_structure(solver, graph, NULL, NULL, &count));
    CHECK(count == 2);
    OK(vsep_factor_matrix(solver, 0, &kind, &rows, &columns, NULL, 0));
    OK(vsep_factor_order(solver, 0, &order));
    CHECK(kind == VSEP_FACTOR_OTHER && rows == 0 && columns == 0 && strcmp(order, "10") == 0);
    OK(vsep_factor_matrix(solver, 1, &kind, &rows, &columns, NULL, 0));
    OK(vsep_factor_order(solver, 1, &order));
    CHECK(kind == VSEP_FACTOR_ROWS && rows == 3 && columns == 1 && strcmp(order, "6") == 0);
    OK(vsep_factor_vertices(solver, 1, vertices, 5, &count));
    CHECK(count == 3 && vertices[0] == 5 && vertices[2] == 7);
    OK(vsep_graph_free(graph));
}

static void a_limit_never_leaves_a_kind_or_seems_complete(vsep_solver *solver, vsep_graph *model) {
    uint32_t kind, rows, columns;
    uint64_t calls = 0;
    size_t count;
    OK(vsep_solver_set(solver, VSEP_RESTRICT_FIRST, VARIABLES));
    OK(vsep_solver_set(solver, VSEP_MAX_GENERATORS, 1));
    CHECK(vsep_structure(solver, model, check_on_variables, &calls, &count) == VSEP_STOPPED && calls == 1);
    OK(vsep_solver_set(solver, VSEP_MAX_GENERATORS, 0));
    vsep_status status = VSEP_STOPPED;
    for (uint64_t nodes = 1; status == VSEP_STOPPED; nodes++) {
        OK(vsep_solver_set(solver, VSEP_MAX_NODES, nodes));
        status = vsep_structure(solver, model, NULL, NULL, &count);
        CHECK(status == VSEP_STOPPED || (status == VSEP_OK && nodes > 1));
        for (size_t factor = 0; factor < count; factor++) {
            OK(vsep_factor_matrix(solver, factor, &kind, &rows, &columns, NULL, 0));
            CHECK(kind == (status == VSEP_OK ? VSEP_FACTOR_ROWS_AND_COLUMNS : VSEP_FACTOR_OTHER));
        }
    }
}

static void a_solver_in_a_buffer_restricts_but_has_no_structure(vsep_graph *model) {
    static uint8_t buffer[VSEP_SOLVER_BUFFER_SIZE(VERTICES)];
    vsep_solver *solver;
    size_t count;
    OK(vsep_solver_new_in(buffer, sizeof buffer, &solver));
    OK(vsep_solver_set(solver, VSEP_RESTRICT_FIRST, VARIABLES));
    CHECK(has_order(solver, model, "144"));
    CHECK(vsep_structure(solver, model, NULL, NULL, &count) == VSEP_UNSUPPORTED);
}

int main(void) {
    vsep_solver *solver = new_solver();
    vsep_graph *model = new_model();
    the_group_is_restricted(solver, model);
    the_variables_are_rows_and_columns(solver, model);
    a_pentagon_and_three_twins_are_two_factors(solver);
    a_limit_never_leaves_a_kind_or_seems_complete(solver, model);
    a_solver_in_a_buffer_restricts_but_has_no_structure(model);
    OK(vsep_graph_free(model));
    OK(vsep_solver_free(solver));
}
