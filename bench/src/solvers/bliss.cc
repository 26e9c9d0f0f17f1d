// bliss's own C interface can neither choose the splitting heuristic nor give an exact order.

#include <bliss/graph.hh>
#include <cstdint>
#include <cstdio>

struct Problem {
    bliss::Graph graph;
    bliss::Stats stats;
};

extern "C" Problem *bridge_new(size_t vertices, const uint32_t *offsets, const uint32_t *neighbors,
                               const uint32_t *colors) {
    Problem *problem = new Problem;
    // The default of the bliss command.
    problem->graph.set_splitting_heuristic(bliss::Graph::shs_fsm);
    for (size_t vertex = 0; vertex < vertices; vertex++) problem->graph.add_vertex(colors[vertex]);
    for (size_t vertex = 0; vertex < vertices; vertex++)
        for (uint32_t arc = offsets[vertex]; arc < offsets[vertex + 1]; arc++)
            if (vertex < neighbors[arc]) problem->graph.add_edge(vertex, neighbors[arc]);
    return problem;
}

extern "C" void bridge_solve(Problem *problem, bool canonical) {
    if (canonical)
        problem->graph.canonical_form(problem->stats, nullptr, nullptr);
    else
        problem->graph.find_automorphisms(problem->stats, nullptr, nullptr);
}

// Frees the problem. Returns its statistics as text, which the caller frees, or null.
extern "C" char *bridge_finish(Problem *problem) {
    char *text = nullptr;
    size_t length = 0;
    if (FILE *stream = open_memstream(&text, &length)) {
        problem->stats.print(stream);
        fclose(stream);
    }
    delete problem;
    return text;
}
