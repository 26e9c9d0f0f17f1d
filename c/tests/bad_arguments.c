// Null pointers, numbers out of range, short arrays, and callbacks that reach into their own search.

#include "support.h"

#define IS_NULL(call) CHECK((call) == VSEP_NULL_ARGUMENT)
#define IS_INVALID(call) CHECK((call) == VSEP_INVALID_ARGUMENT)
#define IS_SHORT(call) CHECK((call) == VSEP_ARRAY_TOO_SHORT)
#define IS_BUSY(call) CHECK((call) == VSEP_BUSY)

static vsep_solver *solver;
static vsep_graph *pentagon;
// AddressSanitizer reports a write past either array.
static uint32_t five[5], four[4];
static const char *order;
static const uint8_t *key;
static size_t size;
static uint64_t value;
static double logarithm;
static bool isomorphic;

static void null_handles(void) {
    OK(vsep_graph_free(NULL));
    OK(vsep_solver_free(NULL));
    IS_NULL(vsep_graph_clear(NULL, 5, 0));
    IS_NULL(vsep_graph_add_vertex(NULL, 0, five));
    IS_NULL(vsep_graph_set_color(NULL, 0, 0));
    IS_NULL(vsep_graph_add_edge(NULL, 0, 0));
    IS_NULL(vsep_graph_add_colored_edge(NULL, 0, 0, 1));
    IS_NULL(vsep_graph_vertex_count(NULL, five));
    IS_NULL(vsep_solver_set(NULL, VSEP_SEED, 0));
    IS_NULL(vsep_solver_on_progress(NULL, NULL, NULL));
    IS_NULL(vsep_solver_statistic(NULL, VSEP_STAT_NODES, &value));
    IS_NULL(vsep_automorphisms(NULL, pentagon, NULL, NULL));
    IS_NULL(vsep_automorphisms(solver, NULL, NULL, NULL));
    IS_NULL(vsep_isomorphism(NULL, pentagon, pentagon, &isomorphic, five, 5));
    IS_NULL(vsep_isomorphism(solver, NULL, pentagon, &isomorphic, five, 5));
    IS_NULL(vsep_isomorphism(solver, pentagon, NULL, &isomorphic, five, 5));
    IS_NULL(vsep_canonical_labelling(NULL, pentagon, five, 5));
    IS_NULL(vsep_canonical_labelling(solver, NULL, five, 5));
    IS_NULL(vsep_canonical_key(NULL, pentagon, &key, &size));
    IS_NULL(vsep_canonical_key(solver, NULL, &key, &size));
    IS_NULL(vsep_canonical_key_and_group(NULL, pentagon, five, 5, &key, &size, NULL, NULL));
    IS_NULL(vsep_canonical_key_and_group(solver, NULL, five, 5, &key, &size, NULL, NULL));
    IS_NULL(vsep_generator_images(NULL, five, 5));
    IS_NULL(vsep_generator_moves(NULL, five, four, 4, &size));
    IS_NULL(vsep_group_order(NULL, &order));
    IS_NULL(vsep_group_order_log10(NULL, &logarithm));
    IS_NULL(vsep_group_orbits(NULL, five, 5));
}

static void null_or_short_results(void) {
    IS_NULL(vsep_graph_new(1, 0, NULL));
    IS_NULL(vsep_solver_new(NULL));
    IS_NULL(vsep_graph_vertex_count(pentagon, NULL));
    IS_NULL(vsep_minimum_memory(VSEP_TASK_CANONICAL, 5, NULL));
    IS_NULL(vsep_solver_statistic(solver, VSEP_STAT_NODES, NULL));
    IS_NULL(vsep_isomorphism(solver, pentagon, pentagon, NULL, five, 5));
    IS_SHORT(vsep_isomorphism(solver, pentagon, pentagon, &isomorphic, four, 4));
    IS_NULL(vsep_canonical_labelling(solver, pentagon, NULL, 5));
    IS_SHORT(vsep_canonical_labelling(solver, pentagon, four, 4));
    IS_NULL(vsep_canonical_key(solver, pentagon, NULL, &size));
    IS_NULL(vsep_canonical_key(solver, pentagon, &key, NULL));
    IS_SHORT(vsep_canonical_key_and_group(solver, pentagon, four, 4, &key, &size, NULL, NULL));
    IS_NULL(vsep_canonical_key_and_group(solver, pentagon, five, 5, NULL, &size, NULL, NULL));
    IS_NULL(vsep_canonical_key_and_group(solver, pentagon, five, 5, &key, NULL, NULL, NULL));
    OK(vsep_automorphisms(solver, pentagon, NULL, NULL));
    IS_NULL(vsep_group_order(solver, NULL));
    IS_NULL(vsep_group_order_log10(solver, NULL));
    IS_NULL(vsep_group_orbits(solver, NULL, 5));
    IS_SHORT(vsep_group_orbits(solver, four, 4));
    OK(vsep_group_orbits(solver, five, SIZE_MAX));
}

static void numbers_out_of_range(void) {
    vsep_graph *graph = pentagon;
    IS_INVALID(vsep_graph_new(1, 4, &graph));
    CHECK(graph == NULL);
    CHECK(vsep_graph_new(UINT32_MAX, 0, &graph) == VSEP_GRAPH_TOO_LARGE);
    OK(vsep_graph_new(INT32_MAX, 0, &graph));
    CHECK(vsep_graph_add_vertex(graph, 0, NULL) == VSEP_GRAPH_TOO_LARGE);
    OK(vsep_graph_free(graph));

    IS_INVALID(vsep_graph_clear(pentagon, 1, 4));
    CHECK(vsep_graph_clear(pentagon, UINT32_MAX, 0) == VSEP_GRAPH_TOO_LARGE);
    CHECK(vsep_graph_add_edge(pentagon, 0, 5) == VSEP_NO_SUCH_VERTEX);
    CHECK(vsep_graph_add_edge(pentagon, UINT32_MAX, 0) == VSEP_NO_SUCH_VERTEX);
    CHECK(vsep_graph_add_colored_edge(pentagon, 5, 5, 1) == VSEP_NO_SUCH_VERTEX);
    CHECK(vsep_graph_set_color(pentagon, 5, 1) == VSEP_NO_SUCH_VERTEX);
    IS_INVALID(vsep_solver_set(solver, 0, 0));
    IS_INVALID(vsep_solver_set(solver, UINT32_MAX, 1));
    IS_INVALID(vsep_solver_set(solver, VSEP_THREADS, 0));
    IS_INVALID(vsep_solver_set(solver, VSEP_THREADS, 65536));
    IS_INVALID(vsep_solver_set(solver, VSEP_PROOF, 3));
    IS_INVALID(vsep_solver_statistic(solver, 0, &value));
    IS_INVALID(vsep_minimum_memory(0, 5, &size));
    OK(vsep_minimum_memory(VSEP_TASK_ISOMORPHISM, UINT32_MAX, &size));
    CHECK(size >= UINT32_MAX);
    OK(vsep_solver_set(solver, VSEP_MEMORY, UINT64_MAX));
    OK(vsep_solver_set(solver, VSEP_THREADS, 65535));
}

static void each_status_has_its_own_message(void) {
    for (vsep_status status = VSEP_INTERNAL_ERROR; status <= VSEP_STOPPED; status++)
        for (vsep_status other = VSEP_INTERNAL_ERROR - 1; other < status; other++)
            CHECK(strcmp(vsep_status_message(status), vsep_status_message(other)) != 0);
    CHECK(strlen(vsep_status_message(INT32_MIN)) > 0);
}

static void only_a_search_for_a_group_leaves_one(void) {
    CHECK(vsep_group_order(solver, &order) == VSEP_NO_GROUP);
    OK(vsep_automorphisms(solver, pentagon, NULL, NULL));
    OK(vsep_isomorphism(solver, pentagon, pentagon, &isomorphic, NULL, 0));
    CHECK(isomorphic && vsep_group_orbits(solver, five, 5) == VSEP_NO_GROUP);
    OK(vsep_automorphisms(solver, pentagon, NULL, NULL));
    IS_NULL(vsep_automorphisms(solver, NULL, NULL, NULL));
    CHECK(vsep_group_order_log10(solver, &logarithm) == VSEP_NO_GROUP);
}

static void a_graph_without_vertices_needs_no_arrays(void) {
    vsep_graph *empty = new_cycles(0, 0, 0);
    CHECK(vsep_graph_set_color(empty, 0, 1) == VSEP_NO_SUCH_VERTEX);
    CHECK(has_order(solver, empty, "1"));
    OK(vsep_group_orbits(solver, NULL, 0));
    OK(vsep_canonical_labelling(solver, empty, NULL, 0));
    OK(vsep_canonical_key_and_group(solver, empty, NULL, 0, &key, &size, NULL, NULL));
    OK(vsep_isomorphism(solver, pentagon, empty, &isomorphic, five, 5));
    CHECK(!isomorphic);
    OK(vsep_graph_free(empty));
}

static bool misbehave(void *calls, const vsep_generator *generator) {
    ++*(int *)calls;
    IS_NULL(vsep_generator_images(generator, NULL, 5));
    IS_SHORT(vsep_generator_images(generator, four, 4));
    IS_NULL(vsep_generator_moves(generator, five, four, 4, NULL));
    IS_NULL(vsep_generator_moves(generator, five, NULL, 5, &size));
    size = 0;
    IS_SHORT(vsep_generator_moves(generator, five, four, 3, &size));
    CHECK(size == 4 || size == 5);

    IS_BUSY(vsep_graph_add_edge(pentagon, 0, 2));
    IS_BUSY(vsep_graph_set_color(pentagon, 0, 2));
    IS_BUSY(vsep_graph_clear(pentagon, 5, 0));
    IS_BUSY(vsep_graph_free(pentagon));
    IS_BUSY(vsep_automorphisms(solver, pentagon, NULL, NULL));
    IS_BUSY(vsep_group_order(solver, &order));
    IS_BUSY(vsep_solver_set(solver, VSEP_SEED, 1));
    IS_BUSY(vsep_solver_free(solver));

    vsep_solver *another = new_solver();
    CHECK(has_order(another, pentagon, "10"));
    OK(vsep_solver_free(another));
    return false;
}

static void a_callback_cannot_harm_its_search(void) {
    int calls = 0;
    OK(vsep_automorphisms(solver, pentagon, misbehave, &calls));
    CHECK(calls >= 2);
}

int main(void) {
    void (*const tests[])(void) = {
        null_handles,
        null_or_short_results,
        numbers_out_of_range,
        each_status_has_its_own_message,
        only_a_search_for_a_group_leaves_one,
        a_graph_without_vertices_needs_no_arrays,
        a_callback_cannot_harm_its_search,
    };
    for (size_t test = 0; test < sizeof tests / sizeof *tests; test++) {
        solver = new_solver();
        pentagon = new_cycles(1, 5, 0);
        tests[test]();
        // No error may leave a trace in either handle.
        CHECK(has_order(solver, pentagon, "10"));
        OK(vsep_graph_free(pentagon));
        OK(vsep_solver_free(solver));
    }
    return EXIT_SUCCESS;
}
