// Keys of scheme 2: the setting, its budget, names and digests. No check depends on the labelling.

#include "support.h"

typedef struct {
    uint8_t bytes[512];
    size_t length;
} kept_key;

static kept_key kept(const uint8_t *bytes, size_t length) {
    kept_key key = {{0}, 0};
    CHECK(length <= sizeof key.bytes);
    memcpy(key.bytes, bytes, key.length = length);
    return key;
}

static bool same(kept_key one, kept_key other) {
    return one.length == other.length && memcmp(one.bytes, other.bytes, one.length) == 0;
}

static kept_key key_of(vsep_solver *solver, vsep_graph *graph) {
    const uint8_t *bytes;
    size_t length;
    OK(vsep_canonical_key(solver, graph, &bytes, &length));
    return kept(bytes, length);
}

static kept_key named_key_of(vsep_solver *solver, vsep_graph *graph, const char *const *names) {
    const uint8_t *bytes;
    size_t length;
    OK(vsep_canonical_key_with_names(solver, graph, names, 2, NULL, 0, NULL, 0, &bytes, &length));
    return kept(bytes, length);
}

// A hexagon of color `rest`, but for one vertex of the other of 0 and 1.
static vsep_graph *new_marked_hexagon(uint32_t marked, uint32_t rest) {
    vsep_graph *graph = new_cycles(1, 6, 0);
    for (uint32_t vertex = 0; vertex < 6; vertex++)
        OK(vsep_graph_set_color(graph, vertex, vertex == marked ? !rest : rest));
    return graph;
}

static void the_setting_chooses_the_scheme(vsep_solver *solver) {
    vsep_graph *first = new_marked_hexagon(0, 0), *second = new_marked_hexagon(4, 0);
    const uint8_t *bytes;
    size_t length;
    const char *order;
    CHECK(key_of(solver, first).bytes[0] == 1);
    CHECK(vsep_canonical_key_with_names(solver, first, NULL, 0, NULL, 0, NULL, 0, &bytes, &length) ==
          VSEP_INVALID_ARGUMENT);
    OK(vsep_solver_set(solver, VSEP_SCHEME, 2));
    CHECK(vsep_solver_set(solver, VSEP_SCHEME, 0) == VSEP_INVALID_ARGUMENT);
    CHECK(vsep_solver_set(solver, VSEP_SCHEME, 3) == VSEP_INVALID_ARGUMENT);
    kept_key key = key_of(solver, first);
    CHECK(key.bytes[0] == 2 && same(key, key_of(solver, second)));
    CHECK(same(key, named_key_of(solver, second, NULL)));
    OK(vsep_canonical_key_and_group(solver, second, NULL, 0, &bytes, &length, NULL, NULL));
    OK(vsep_group_order(solver, &order));
    CHECK(same(key, kept(bytes, length)) && strcmp(order, "2") == 0);
    OK(vsep_graph_free(first));
    OK(vsep_graph_free(second));
}

static void the_stated_budget_and_buffer_are_enough(vsep_solver *solver) {
    vsep_graph *graph = new_cycles(8, 5, VSEP_DIRECTED);
    vsep_solver *in_buffer;
    const uint8_t *bytes;
    size_t minimum, length;
    CHECK(vsep_minimum_form_memory(3, graph, &minimum) == VSEP_INVALID_ARGUMENT);
    OK(vsep_minimum_form_memory(1, graph, &minimum));
    OK(vsep_minimum_memory(VSEP_TASK_CANONICAL, 40, &length));
    CHECK(minimum == length);
    OK(vsep_minimum_form_memory(2, graph, &minimum));
    kept_key key = key_of(solver, graph);
    OK(vsep_solver_set(solver, VSEP_MEMORY, minimum - 1));
    CHECK(vsep_canonical_key(solver, graph, &bytes, &length) == VSEP_BUDGET_TOO_SMALL);
    CHECK(statistic(solver, VSEP_STAT_NEEDED_BYTES) == minimum);
    uint32_t labels[40];
    CHECK(vsep_canonical_labelling(solver, graph, labels, 40) == VSEP_BUDGET_TOO_SMALL);
    CHECK(statistic(solver, VSEP_STAT_NEEDED_BYTES) == minimum);
    OK(vsep_solver_set(solver, VSEP_MEMORY, minimum));
    CHECK(same(key, key_of(solver, graph)));
    CHECK(statistic(solver, VSEP_STAT_NEEDED_BYTES) == 0);
    OK(vsep_solver_set(solver, VSEP_MEMORY, 0));

    size_t size = minimum + VSEP_SOLVER_BUFFER_SIZE(40) + key.length;
    void *buffer = malloc(size);
    OK(vsep_solver_new_in(buffer, size, &in_buffer));
    OK(vsep_solver_set(in_buffer, VSEP_SCHEME, 2));
    CHECK(same(key, key_of(in_buffer, graph)));
    CHECK(vsep_canonical_key_with_names(in_buffer, graph, NULL, 0, NULL, 0, NULL, 0, &bytes, &length) ==
          VSEP_UNSUPPORTED);
    free(buffer);
    OK(vsep_graph_free(graph));
}

static void names_count_and_their_order_does_not(vsep_solver *solver) {
    const char *names[] = {"waveguide", "splitter"}, *swapped[] = {"splitter", "waveguide"};
    const char *not_text[] = {"a", "\xff"};
    vsep_graph *first = new_marked_hexagon(0, 0), *second = new_marked_hexagon(3, 1);
    const uint8_t *bytes;
    size_t length;
    kept_key key = named_key_of(solver, first, names);
    CHECK(same(key, named_key_of(solver, second, swapped)) && !same(key, named_key_of(solver, first, swapped)));
    CHECK(vsep_canonical_key_with_names(solver, first, names, 1, NULL, 0, NULL, 0, &bytes, &length) ==
          VSEP_INVALID_ARGUMENT);
    CHECK(vsep_canonical_key_with_names(solver, first, not_text, 2, NULL, 0, NULL, 0, &bytes, &length) ==
          VSEP_INVALID_ARGUMENT);
    OK(vsep_graph_free(first));
    OK(vsep_graph_free(second));
}

static void a_loop_has_the_bytes_of_the_specification(vsep_solver *solver) {
    const char *vertex_names[] = {NULL}, *edge_names[] = {"ab"};
    const uint8_t expected[] = {2, 0x60, 1, 1, 1, 7, 2, 'a', 'b'}, *bytes;
    vsep_graph *loop = new_cycles(1, 1, 0);
    uint32_t label = 7;
    size_t length;
    OK(vsep_canonical_key_with_names(solver, loop, vertex_names, 1, edge_names, 1, &label, 1, &bytes, &length));
    CHECK(label == 0 && same(kept(bytes, length), kept(expected, sizeof expected)));
    OK(vsep_graph_free(loop));
}

// printf '\002\000\000' | sha256sum
static void a_digest_is_the_sha_256_of_a_key(void) {
    const uint8_t key[] = {2, 0, 0};
    uint8_t digest[VSEP_DIGEST_BYTES];
    char text[2 * VSEP_DIGEST_BYTES + 1];
    OK(vsep_key_digest(key, 3, digest));
    for (int at = 0; at < VSEP_DIGEST_BYTES; at++) snprintf(text + 2 * at, 3, "%02x", digest[at]);
    CHECK(strcmp(text, "070b13c004e9475fa155cd84d90de9f87db1b7dea6707329638a6ce66043d246") == 0);
    CHECK(vsep_key_digest(key, 2, digest) == VSEP_INVALID_ARGUMENT);
    CHECK(vsep_key_digest(NULL, 3, digest) == VSEP_NULL_ARGUMENT);
    CHECK(vsep_key_digest(key, 3, NULL) == VSEP_NULL_ARGUMENT);
}

int main(void) {
    vsep_solver *solver = new_solver();
    the_setting_chooses_the_scheme(solver);
    the_stated_budget_and_buffer_are_enough(solver);
    names_count_and_their_order_does_not(solver);
    a_loop_has_the_bytes_of_the_specification(solver);
    a_digest_is_the_sha_256_of_a_key();
    OK(vsep_solver_free(solver));
}
