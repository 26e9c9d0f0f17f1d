// Every task on small random graphs of every kind, against a trial of all permutations.

#include "support.h"

#define MOST 6
#define EDGE_COLORS 2
#define ROUNDS 600

typedef struct {
    uint32_t vertices, flags, colors[MOST];
    uint8_t edges[MOST][MOST][EDGE_COLORS];
} Model;

static uint32_t below(uint32_t limit) {
    static uint64_t state = 1;
    state = state * 6364136223846793005u + 1442695040888963407u;
    return (uint32_t)(state >> 33) % limit;
}

static void add_edge(Model *model, vsep_graph *graph, uint32_t from, uint32_t to, uint32_t color) {
    uint8_t *count = &model->edges[from][to][color];
    *count = model->flags & VSEP_MULTI ? *count + 1 : 1;
    if (!(model->flags & VSEP_DIRECTED)) model->edges[to][from][color] = *count;
    OK(vsep_graph_add_colored_edge(graph, from, to, color * UINT64_MAX));
}

static bool maps(const Model *first, const Model *second, const uint32_t *image) {
    for (uint32_t from = 0; from < first->vertices; from++) {
        if (first->colors[from] != second->colors[image[from]]) return false;
        for (uint32_t to = 0; to < first->vertices; to++)
            if (memcmp(first->edges[from][to], second->edges[image[from]][image[to]], EDGE_COLORS)) return false;
    }
    return true;
}

// Counts the isomorphisms that begin as `image` does, and lowers each `least` to its images.
static int count_maps(const Model *first, const Model *second, uint32_t *image, uint32_t placed, uint32_t *least) {
    if (placed == first->vertices) {
        if (!maps(first, second, image)) return 0;
        for (uint32_t vertex = 0; vertex < placed; vertex++)
            if (image[vertex] < least[vertex]) least[vertex] = image[vertex];
        return 1;
    }
    int count = 0;
    for (image[placed] = 0; image[placed] < first->vertices; image[placed]++) {
        uint32_t earlier = 0;
        while (image[earlier] != image[placed]) earlier++;
        if (earlier == placed) count += count_maps(first, second, image, placed + 1, least);
    }
    return count;
}

static bool check_generator(void *user, const vsep_generator *generator) {
    const Model *model = user;
    uint32_t images[MOST], from[MOST], to[MOST];
    size_t count, moved = 0;
    OK(vsep_generator_images(generator, images, model->vertices));
    CHECK(maps(model, model, images));
    OK(vsep_generator_moves(generator, from, to, MOST, &count));
    for (uint32_t vertex = 0; vertex < model->vertices; vertex++) moved += images[vertex] != vertex;
    CHECK(count == moved && count > 0);
    for (size_t i = 0, cycle_start = 0; i < count; i++) {
        CHECK(to[i] == images[from[i]] && to[i] != from[i]);
        if (to[i] == from[cycle_start]) cycle_start = i + 1;
        else CHECK(i + 1 < count && to[i] == from[i + 1]);
    }
    return false;
}

static void check_order_and_orbits(vsep_solver *solver, const Model *model) {
    uint32_t image[MOST], least[MOST] = {0, 1, 2, 3, 4, 5}, orbits[MOST];
    const char *order;
    OK(vsep_group_order(solver, &order));
    CHECK(atoi(order) == count_maps(model, model, image, 0, least));
    OK(vsep_group_orbits(solver, orbits, model->vertices));
    CHECK(memcmp(orbits, least, model->vertices * sizeof *orbits) == 0);
}

static void check_group(vsep_solver *solver, Model *model, vsep_graph *graph) {
    OK(vsep_automorphisms(solver, graph, check_generator, model));
    check_order_and_orbits(solver, model);
}

static void check_one_search(vsep_solver *solver, Model *model, vsep_graph *graph) {
    uint32_t labels[2][MOST];
    uint8_t expected[256];
    const uint8_t *key;
    size_t lengths[2];
    OK(vsep_canonical_labelling(solver, graph, labels[0], MOST));
    OK(vsep_canonical_key(solver, graph, &key, &lengths[0]));
    CHECK(lengths[0] <= sizeof expected);
    memcpy(expected, key, lengths[0]);
    OK(vsep_canonical_key_and_group(solver, graph, labels[1], MOST, &key, &lengths[1], check_generator, model));
    // The key has to outlast the making of the order's digits.
    check_order_and_orbits(solver, model);
    CHECK(lengths[0] == lengths[1] && memcmp(expected, key, lengths[0]) == 0);
    CHECK(memcmp(labels[0], labels[1], model->vertices * sizeof **labels) == 0);
}

// Grows a graph by random steps, with searches between them.
static void grow(vsep_solver *solver, Model *model, vsep_graph *graph, uint32_t vertices, uint32_t steps) {
    while (model->vertices < vertices || steps > 0) {
        uint32_t color = below(5) == 0, vertex;
        if (model->vertices < vertices && (model->vertices == 0 || below(2))) {
            OK(vsep_graph_add_vertex(graph, color, &vertex));
            CHECK(vertex == model->vertices++);
            model->colors[vertex] = color;
        } else if (steps > 0) {
            steps--;
            vertex = below(model->vertices);
            if (below(5)) add_edge(model, graph, vertex, below(model->vertices), color);
            else OK(vsep_graph_set_color(graph, vertex, model->colors[vertex] = color));
        }
        if (below(4) == 0) check_group(solver, model, graph);
    }
}

static bool check_pair(vsep_solver *solver, const Model *models, vsep_graph **graphs) {
    uint32_t image[MOST], least[MOST] = {0}, labels[2][MOST], vertex_of_label[MOST];
    const uint32_t vertices = models[0].vertices;
    const bool expected = count_maps(&models[0], &models[1], image, 0, least) > 0;
    bool isomorphic;
    OK(vsep_isomorphism(solver, graphs[0], graphs[1], &isomorphic, image, vertices));
    CHECK(isomorphic == expected && (!expected || maps(&models[0], &models[1], image)));

    for (int side = 0; side < 2; side++) OK(vsep_canonical_labelling(solver, graphs[side], labels[side], vertices));
    for (uint32_t vertex = 0; vertex < vertices; vertex++) vertex_of_label[labels[1][vertex]] = vertex;
    for (uint32_t vertex = 0; vertex < vertices; vertex++) image[vertex] = vertex_of_label[labels[0][vertex]];
    CHECK(maps(&models[0], &models[1], image) == expected);

    uint8_t first_key[256];
    const uint8_t *key;
    size_t lengths[2];
    OK(vsep_canonical_key(solver, graphs[0], &key, &lengths[0]));
    CHECK(lengths[0] <= sizeof first_key);
    memcpy(first_key, key, lengths[0]);
    OK(vsep_canonical_key(solver, graphs[1], &key, &lengths[1]));
    CHECK((lengths[0] == lengths[1] && memcmp(first_key, key, lengths[0]) == 0) == expected);
    return expected;
}

int main(void) {
    vsep_solver *solver = new_solver();
    vsep_graph *reused = new_cycles(2, 5, 0);
    int isomorphic_pairs = 0;
    for (int round = 0; round < ROUNDS; round++) {
        const uint32_t vertices = 1 + below(MOST), steps = below(1 + below(12)), flags = below(4);
        Model models[2];
        vsep_graph *graphs[2] = {reused};
        for (int side = 0; side < 2; side++) {
            models[side] = (Model){.vertices = below(2) * vertices, .flags = flags};
            if (side == 0) OK(vsep_graph_clear(reused, models[side].vertices, flags));
            else OK(vsep_graph_new(models[side].vertices, flags, &graphs[side]));
            grow(solver, &models[side], graphs[side], vertices, steps);
        }
        check_group(solver, &models[0], graphs[0]);
        check_one_search(solver, &models[0], graphs[0]);
        isomorphic_pairs += check_pair(solver, models, graphs);
        OK(vsep_graph_free(graphs[1]));
    }
    CHECK(isomorphic_pairs > ROUNDS / 10 && isomorphic_pairs < ROUNDS - ROUNDS / 10);
    OK(vsep_graph_free(reused));
    OK(vsep_solver_free(solver));
    return EXIT_SUCCESS;
}
