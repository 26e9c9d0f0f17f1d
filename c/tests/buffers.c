// Graphs and solvers in the caller's buffers, and the count of work.

#include "support.h"

#define MOST 24
#define GUARD 0xA5

static size_t allocations;

// The sanitizer brings its own allocator, so only the other builds count.
#if defined(__GLIBC__) && !defined(__SANITIZE_ADDRESS__)
#define COUNTED(name, parameters, arguments) \
    void *__libc_##name parameters;          \
    void *name parameters { return allocations++, __libc_##name arguments; }
COUNTED(malloc, (size_t size), (size))
COUNTED(calloc, (size_t count, size_t size), (count, size))
COUNTED(realloc, (void *old, size_t size), (old, size))
#define COUNTS_ALLOCATIONS true
#else
#define COUNTS_ALLOCATIONS false
#endif

static uint8_t graph_buffer[1 << 20], solver_buffer[1 << 20];

static uint32_t below(uint32_t bound) {
    static uint64_t state = 1;
    state = state * 6364136223846793005u + 1442695040888963407u;
    return (uint32_t)(state >> 33) % bound;
}

// A graph as rows of ascending neighbors.
typedef struct {
    uint32_t vertices, edges, flags, offsets[MOST + 1], neighbors[MOST * MOST];
    uint64_t colors[MOST * MOST];
} rows;

static void random_rows(rows *graph, uint32_t flags, uint32_t colors) {
    static uint64_t matrix[MOST][MOST];
    uint32_t vertices = 1 + below(MOST), density = below(11), arcs = 0;
    graph->vertices = vertices, graph->flags = flags, graph->edges = 0;
    for (uint32_t from = 0; from < vertices; from++) {
        graph->offsets[from] = arcs;
        for (uint32_t to = 0; to < vertices; to++) {
            bool is_new = flags & VSEP_DIRECTED || to >= from;
            matrix[from][to] = !is_new ? matrix[to][from] : below(10) < density ? 1 + below(colors) : 0;
            if (matrix[from][to] == 0) continue;
            graph->edges += is_new;
            graph->neighbors[arcs] = to, graph->colors[arcs++] = (matrix[from][to] - 1) << 35;
        }
    }
    graph->offsets[vertices] = arcs;
}

static void add_edges(vsep_graph *graph, const rows *source) {
    for (uint32_t from = 0; from < source->vertices; from++)
        for (uint32_t arc = source->offsets[from]; arc < source->offsets[from + 1]; arc++)
            if (source->flags & VSEP_DIRECTED || source->neighbors[arc] >= from)
                OK(vsep_graph_add_colored_edge(graph, from, source->neighbors[arc], source->colors[arc]));
}

static void buffers_of_the_stated_size_give_the_heaps_answers_without_malloc(vsep_solver *on_heap) {
    static rows source;
    for (uint32_t round = 0; round < 600; round++) {
        uint32_t flags = (round & 1 ? VSEP_DIRECTED : 0) | (round & 2 ? VSEP_MULTI : 0);
        uint32_t colors = round % 3 == 0 ? 1 : 1 + below(40), start = below(16);
        random_rows(&source, flags, colors);
        vsep_graph *graph;
        vsep_solver *solver;
        char order[64];
        const char *digits;
        const uint8_t *expected, *key;
        size_t expected_length, length, size, before = allocations;
        OK(vsep_graph_new(source.vertices, flags, &graph));
        add_edges(graph, &source);
        OK(vsep_graph_set_color(graph, 0, round % 2));
        OK(vsep_automorphisms(on_heap, graph, NULL, NULL));
        OK(vsep_group_order(on_heap, &digits));
        strcpy(order, digits);
        OK(vsep_canonical_key(on_heap, graph, &expected, &expected_length));
        OK(vsep_graph_free(graph));
        CHECK(COUNTS_ALLOCATIONS == (allocations > before));

        before = allocations;
        OK(vsep_graph_buffer_size(source.vertices, source.edges, colors == 1 ? 0 : colors, flags, &size));
        bool is_view = round / 4 % 2;
        if (is_view && colors == 1 && flags == 0) size = VSEP_VIEW_BUFFER_SIZE(source.vertices);
        size_t solver_size = VSEP_SOLVER_BUFFER_SIZE(source.vertices) + expected_length;
        graph_buffer[start + size] = solver_buffer[start + solver_size] = GUARD;
        if (is_view) {
            OK(vsep_graph_view32_in(graph_buffer + start, size, source.vertices, flags, source.offsets,
                                    source.neighbors, colors == 1 ? NULL : source.colors, &graph));
        } else {
            OK(vsep_graph_new_in(graph_buffer + start, size, source.vertices, flags, &graph));
            add_edges(graph, &source);
        }
        OK(vsep_graph_set_color(graph, 0, round % 2));
        OK(vsep_solver_new_in(solver_buffer + start, solver_size, &solver));
        OK(vsep_solver_set(solver, VSEP_THREADS, 2));
        CHECK(has_order(solver, graph, order));
        OK(vsep_canonical_key(solver, graph, &key, &length));
        CHECK(length == expected_length && memcmp(key, expected, length) == 0);
        if (!is_view) {
            OK(vsep_graph_clear(graph, source.vertices, flags));
            add_edges(graph, &source);
            OK(vsep_graph_set_color(graph, 0, round % 2));
        }
        OK(vsep_canonical_key_and_group(solver, graph, NULL, 0, &key, &length, NULL, NULL));
        OK(vsep_group_order(solver, &digits));
        CHECK(length == expected_length && memcmp(key, expected, length) == 0 && strcmp(digits, order) == 0);
        CHECK(graph_buffer[start + size] == GUARD && solver_buffer[start + solver_size] == GUARD);
        CHECK(allocations == before);
    }
}

// A directed cycle whose edges have `colors` colors in turn.
static void refill_with_cycle(vsep_graph *graph, uint32_t length, uint32_t colors) {
    OK(vsep_graph_clear(graph, length, VSEP_DIRECTED));
    for (uint32_t vertex = 0; vertex < length; vertex++) {
        OK(vsep_graph_add_colored_edge(graph, vertex, (vertex + 1) % length, vertex % colors));
        OK(vsep_graph_set_color(graph, vertex, colors));
    }
}

static void a_cleared_graph_is_refilled_and_searched_without_malloc(vsep_solver *on_heap) {
    vsep_graph *graph = new_cycles(0, 0, 0);
    vsep_solver *in_buffer;
    OK(vsep_solver_new_in(solver_buffer, sizeof solver_buffer, &in_buffer));
    for (uint32_t length = 6; length <= 3000; length *= 500) {
        size_t before = 0;
        for (uint32_t colors = 3; colors > 0; colors--) {
            const char *order;
            refill_with_cycle(graph, length, colors);
            OK(vsep_automorphisms(in_buffer, graph, NULL, NULL));
            OK(vsep_group_order(in_buffer, &order));
            CHECK((uint32_t)atoi(order) == length / colors);
            if (colors == 3) before = allocations;
        }
        CHECK(allocations == before);
    }

    // On a tiny graph, a solver on the heap needs no new memory either.
    const uint8_t *key;
    size_t length, before = 0;
    for (uint32_t colors = 9; colors > 6; colors--) {
        refill_with_cycle(graph, 9, colors);
        OK(vsep_canonical_key_and_group(on_heap, graph, NULL, 0, &key, &length, NULL, NULL));
        if (colors == 9) before = allocations;
    }
    CHECK(allocations == before);
    OK(vsep_graph_free(graph));
}

static void a_cleared_view_leaves_its_arrays(vsep_solver *solver) {
    static const uint32_t offsets[] = {0, 1, 3, 4}, neighbors[] = {1, 0, 2, 1};
    vsep_graph *graph;
    OK(vsep_graph_view32_in(graph_buffer, sizeof graph_buffer, 3, 0, offsets, neighbors, NULL, &graph));
    CHECK(has_order(solver, graph, "2"));
    OK(vsep_graph_clear(graph, 4, 0));
    CHECK(has_order(solver, graph, "24"));
}

// Each size refuses another allocation.
static void any_smaller_buffer_gives_the_answer_or_an_error(vsep_solver *unused) {
    (void)unused;
    int answers = 0, errors = 0;
    for (size_t step = 0; step < 2 * 1000; step++) {
        size_t sizes[2] = {sizeof graph_buffer, sizeof solver_buffer};
        sizes[step % 2] = step / 2 * 16;
        vsep_graph *graph;
        vsep_solver *solver = NULL;
        const char *order;
        vsep_status status = vsep_graph_new_in(graph_buffer, sizes[0], 40, VSEP_DIRECTED, &graph);
        for (uint32_t vertex = 0; vertex < 40 && status == VSEP_OK; vertex++)
            status = vsep_graph_add_colored_edge(graph, vertex, (vertex + 1) % 40, vertex % 4);
        if (status == VSEP_OK) status = vsep_solver_new_in(solver_buffer, sizes[1], &solver);
        if (status == VSEP_OK) status = vsep_automorphisms(solver, graph, NULL, NULL);
        if (status == VSEP_OK) status = vsep_group_order(solver, &order);
        CHECK(status == VSEP_OK ? strcmp(order, "10") == 0
                                : status == VSEP_OUT_OF_MEMORY || status == VSEP_BUDGET_TOO_SMALL);
        ++*(status == VSEP_OK ? &answers : &errors);
    }
    CHECK(answers > 100 && errors > 100);
}

static void a_view_of_bad_arrays_is_refused(vsep_solver *unused) {
    (void)unused;
    const uint32_t offsets[] = {0, 1, 2}, falling[] = {0, 3, 2}, edge[] = {1, 0}, outside[] = {1, 2};
    const uint64_t unequal[] = {5, 6};
    vsep_graph *graph;
#define VIEW(...) vsep_graph_view32_in(graph_buffer, 4096, 2, __VA_ARGS__, &graph)
    OK(VIEW(VSEP_DIRECTED, offsets, edge, unequal));
    CHECK(VIEW(0, offsets, edge, unequal) == VSEP_INVALID_ARGUMENT && graph == NULL);
    CHECK(VIEW(0, offsets, outside, NULL) < 0 && VIEW(VSEP_DIRECTED, offsets, outside, NULL) < 0);
    CHECK(VIEW(0, falling, edge, NULL) < 0 && VIEW(VSEP_DIRECTED, falling, edge, NULL) < 0);
    CHECK(VIEW(0, NULL, edge, NULL) == VSEP_NULL_ARGUMENT && VIEW(64, offsets, edge, NULL) < 0);
}

static void a_hopeless_budget_is_refused_before_anything_is_built(vsep_solver *solver) {
    vsep_graph *graph = new_cycles(1, 100000, 0);
    size_t before = allocations;
    OK(vsep_solver_set(solver, VSEP_MEMORY, 4096));
    CHECK(vsep_automorphisms(solver, graph, NULL, NULL) == VSEP_BUDGET_TOO_SMALL);
    CHECK(allocations == before && statistic(solver, VSEP_STAT_WORK) == 0);
    OK(vsep_graph_free(graph));
}

static vsep_status search_new_cycles(vsep_solver *solver, uint64_t max_work) {
    vsep_graph *graph = new_cycles(30, 500, 0);
    OK(vsep_solver_set(solver, VSEP_MAX_WORK, max_work));
    vsep_status status = vsep_automorphisms(solver, graph, NULL, NULL);
    uint64_t work = statistic(solver, VSEP_STAT_WORK);
    if (max_work == 0) {
        // The second call finds the arrays built.
        OK(vsep_automorphisms(solver, graph, NULL, NULL));
        CHECK(statistic(solver, VSEP_STAT_WORK) < work);
        OK(vsep_graph_add_edge(graph, 0, 1));
        OK(vsep_automorphisms(solver, graph, NULL, NULL));
    }
    OK(vsep_graph_free(graph));
    return status;
}

static void work_covers_the_building_and_its_limit_repeats(vsep_solver *solver) {
    double logarithm;
    OK(search_new_cycles(solver, 0));
    uint64_t whole = statistic(solver, VSEP_STAT_WORK);
    OK(search_new_cycles(solver, whole));
    for (uint64_t limit = whole / 10; limit < whole * 9 / 10; limit += whole / 10) {
        CHECK(search_new_cycles(solver, limit) == VSEP_STOPPED);
        uint64_t spent = statistic(solver, VSEP_STAT_WORK);
        CHECK(search_new_cycles(solver, limit) == VSEP_STOPPED);
        CHECK(spent == statistic(solver, VSEP_STAT_WORK) && spent * 5 <= limit * 6);
        OK(vsep_group_order_log10(solver, &logarithm));
    }
}

#define LEAVES 5000

static bool join_orbits(void *parents, const vsep_generator *generator) {
    static uint32_t from[LEAVES + 1], to[LEAVES + 1];
    uint32_t *parent = (uint32_t *)parents;
    size_t count;
    OK(vsep_generator_moves(generator, from, to, LEAVES + 1, &count));
    for (size_t move = 0; move < count; move++) {
        uint32_t a = from[move], b = to[move];
        while (parent[a] != a) a = parent[a];
        while (parent[b] != b) b = parent[b];
        parent[a > b ? a : b] = a > b ? b : a;
    }
    return false;
}

static void one_generator_of_a_star_gives_its_own_orbits_and_order(vsep_solver *solver) {
    static uint32_t parent[LEAVES + 1], orbits[LEAVES + 1];
    vsep_graph *star;
    double logarithm;
    OK(vsep_graph_new(LEAVES + 1, 0, &star));
    for (uint32_t leaf = 1; leaf <= LEAVES; leaf++) OK(vsep_graph_add_edge(star, 0, parent[leaf] = leaf));
    OK(vsep_solver_set(solver, VSEP_MAX_GENERATORS, 1));
    CHECK(vsep_automorphisms(solver, star, join_orbits, parent) == VSEP_STOPPED);
    OK(vsep_group_orbits(solver, orbits, LEAVES + 1));
    for (uint32_t vertex = 0; vertex <= LEAVES; vertex++)
        CHECK(orbits[vertex] == (parent[vertex] = parent[parent[vertex]]));
    // The one generator is an exchange.
    OK(vsep_group_order_log10(solver, &logarithm));
    CHECK(logarithm < 0.31);
    OK(vsep_graph_free(star));
}

int main(void) {
    void (*const tests[])(vsep_solver *) = {
        buffers_of_the_stated_size_give_the_heaps_answers_without_malloc,
        a_cleared_graph_is_refilled_and_searched_without_malloc,
        a_cleared_view_leaves_its_arrays,
        any_smaller_buffer_gives_the_answer_or_an_error,
        a_view_of_bad_arrays_is_refused,
        a_hopeless_budget_is_refused_before_anything_is_built,
        work_covers_the_building_and_its_limit_repeats,
        one_generator_of_a_star_gives_its_own_orbits_and_order,
    };
    for (size_t test = 0; test < sizeof tests / sizeof *tests; test++) {
        vsep_solver *solver = new_solver();
        tests[test](solver);
        OK(vsep_solver_free(solver));
    }
    return EXIT_SUCCESS;
}
