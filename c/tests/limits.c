// Large orders, the budget, and the ways to end a search early.

#include "support.h"

// 20 pentagons have 10^20 * 20! automorphisms.
#define PENTAGONS_ORDER "243290200817664000000000000000000000000"
#define PENTAGONS_LOG10 38.386124616877716

static void a_large_order_is_exact_under_every_setting(vsep_solver *solver, vsep_graph *graph) {
    double logarithm;
    for (uint64_t threads = 1; threads <= 3; threads++) {
        OK(vsep_solver_set(solver, VSEP_THREADS, threads));
        OK(vsep_solver_set(solver, VSEP_SEED, UINT64_MAX - threads));
        CHECK(has_order(solver, graph, PENTAGONS_ORDER));
        OK(vsep_group_order_log10(solver, &logarithm));
        CHECK(logarithm > PENTAGONS_LOG10 - 1e-9 && logarithm < PENTAGONS_LOG10 + 1e-9);
    }
}

static void an_order_beyond_128_bits_has_every_digit(vsep_solver *solver, vsep_graph *graph) {
    vsep_graph *isolated;
    OK(vsep_graph_new(40, 0, &isolated));
    CHECK(has_order(solver, graph, PENTAGONS_ORDER));
    CHECK(has_order(solver, isolated, "815915283247897734345611269596115894272000000000"));
    OK(vsep_graph_free(isolated));
}

static void the_minimum_budget_works_and_a_byte_less_does_not(vsep_solver *solver, vsep_graph *graph) {
    size_t minimum;
    const char *order;
    OK(vsep_minimum_memory(VSEP_TASK_AUTOMORPHISMS, 100, &minimum));
    OK(vsep_solver_set(solver, VSEP_PROOF, VSEP_PROOF_ALWAYS));
    OK(vsep_solver_set(solver, VSEP_MEMORY, minimum));
    CHECK(has_order(solver, graph, PENTAGONS_ORDER));
    CHECK(statistic(solver, VSEP_STAT_PEAK_BYTES) > 0 && statistic(solver, VSEP_STAT_PEAK_BYTES) <= minimum);
    OK(vsep_solver_set(solver, VSEP_MEMORY, minimum - 1));
    CHECK(vsep_automorphisms(solver, graph, NULL, NULL) == VSEP_BUDGET_TOO_SMALL);
    CHECK(vsep_group_order(solver, &order) == VSEP_NO_GROUP);
    OK(vsep_solver_set(solver, VSEP_MEMORY, 0));
    CHECK(has_order(solver, graph, PENTAGONS_ORDER));
}

static void a_node_limit_stops_every_task(vsep_solver *solver, vsep_graph *graph) {
    uint32_t labels[100];
    double logarithm;
    bool isomorphic;
    vsep_graph *other = new_cycles(20, 5, 0);
    OK(vsep_solver_set(solver, VSEP_MAX_NODES, 1));
    CHECK(vsep_automorphisms(solver, graph, NULL, NULL) == VSEP_STOPPED);
    OK(vsep_group_order_log10(solver, &logarithm));
    CHECK(logarithm < PENTAGONS_LOG10 - 1);
    CHECK(vsep_canonical_labelling(solver, graph, labels, 100) == VSEP_STOPPED);
    CHECK(vsep_isomorphism(solver, graph, other, &isomorphic, NULL, 0) == VSEP_STOPPED);
    OK(vsep_solver_set(solver, VSEP_MAX_NODES, 0));
    CHECK(has_order(solver, graph, PENTAGONS_ORDER));
    CHECK(statistic(solver, VSEP_STAT_NODES) > 1);
    OK(vsep_graph_free(other));
}

static bool stop_at_the_fifth(void *calls, const vsep_generator *generator) {
    (void)generator;
    return ++*(int *)calls == 5;
}

static void no_generator_comes_after_a_stop(vsep_solver *solver, vsep_graph *graph) {
    int calls = 0;
    CHECK(vsep_automorphisms(solver, graph, stop_at_the_fifth, &calls) == VSEP_STOPPED);
    CHECK(calls == 5 && statistic(solver, VSEP_STAT_GENERATORS) == 5);
    calls = 0;
    OK(vsep_solver_set(solver, VSEP_MAX_GENERATORS, 2));
    CHECK(vsep_automorphisms(solver, graph, stop_at_the_fifth, &calls) == VSEP_STOPPED);
    CHECK(calls == 2);
}

static void a_stop_leaves_neither_key_nor_group(vsep_solver *solver, vsep_graph *graph) {
    int calls = 0;
    const uint8_t *key;
    const char *order;
    size_t length;
    CHECK(vsep_canonical_key_and_group(solver, graph, NULL, 0, &key, &length, stop_at_the_fifth, &calls) == VSEP_STOPPED);
    CHECK(calls == 5 && vsep_group_order(solver, &order) == VSEP_NO_GROUP);
    OK(vsep_canonical_key_and_group(solver, graph, NULL, 0, &key, &length, stop_at_the_fifth, &calls));
    OK(vsep_group_order(solver, &order));
    CHECK(strcmp(order, PENTAGONS_ORDER) == 0 && statistic(solver, VSEP_STAT_GENERATORS) == (uint64_t)calls - 5);
}

static bool stop_at_once(void *calls, uint64_t nodes) {
    (void)nodes;
    return ++*(int *)calls > 0;
}

static void the_progress_callback_stops_a_search_until_it_is_removed(vsep_solver *solver, vsep_graph *graph) {
    int calls = 0;
    const uint8_t *key;
    size_t length;
    vsep_graph *large = new_cycles(1000, 5, 0);
    OK(vsep_solver_on_progress(solver, stop_at_once, &calls));
    CHECK(vsep_automorphisms(solver, large, NULL, NULL) == VSEP_STOPPED && calls == 1);
    CHECK(vsep_canonical_key(solver, large, &key, &length) == VSEP_STOPPED && calls == 2);
    OK(vsep_solver_on_progress(solver, NULL, NULL));
    CHECK(has_order(solver, graph, PENTAGONS_ORDER) && calls == 2);
    OK(vsep_graph_free(large));
}

int main(void) {
    void (*const tests[])(vsep_solver *, vsep_graph *) = {
        a_large_order_is_exact_under_every_setting,
        an_order_beyond_128_bits_has_every_digit,
        the_minimum_budget_works_and_a_byte_less_does_not,
        a_node_limit_stops_every_task,
        no_generator_comes_after_a_stop,
        a_stop_leaves_neither_key_nor_group,
        the_progress_callback_stops_a_search_until_it_is_removed,
    };
    for (size_t test = 0; test < sizeof tests / sizeof *tests; test++) {
        vsep_solver *solver = new_solver();
        vsep_graph *pentagons = new_cycles(20, 5, 0);
        tests[test](solver, pentagons);
        OK(vsep_graph_free(pentagons));
        OK(vsep_solver_free(solver));
    }
    return EXIT_SUCCESS;
}
