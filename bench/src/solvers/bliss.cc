// bliss's own C interface can neither choose the splitting heuristic nor give an exact order.

#include <algorithm>
#include <bliss/graph.hh>
#include <cstdint>
#include <cstdio>
#include <memory>

// bliss 0.77 declares Digraph in a header of its own, and 0.73 has no such header.
#if __has_include(<bliss/digraph.hh>)
#include <bliss/digraph.hh>
#endif

struct Problem {
    std::unique_ptr<bliss::AbstractGraph> graph;
    bliss::Stats stats;
    // The graph owns it.
    const unsigned int *label_of_vertex = nullptr;
};

template <class Graph> static bliss::AbstractGraph *empty_graph() {
    Graph *graph = new Graph;
    // The default of the bliss command.
    graph->set_splitting_heuristic(Graph::shs_fsm);
    return graph;
}

extern "C" Problem *bridge_new(size_t vertices, const uint32_t *offsets, const uint32_t *neighbors,
                               const uint32_t *colors, bool directed) {
    Problem *problem = new Problem;
    problem->graph.reset(directed ? empty_graph<bliss::Digraph>() : empty_graph<bliss::Graph>());
    for (size_t vertex = 0; vertex < vertices; vertex++) problem->graph->add_vertex(colors[vertex]);
    for (size_t vertex = 0; vertex < vertices; vertex++)
        for (uint32_t arc = offsets[vertex]; arc < offsets[vertex + 1]; arc++)
            if (directed || vertex < neighbors[arc]) problem->graph->add_edge(vertex, neighbors[arc]);
    return problem;
}

extern "C" void bridge_solve(Problem *problem, bool canonical) {
    if (canonical)
        problem->label_of_vertex = problem->graph->canonical_form(problem->stats, nullptr, nullptr);
    else
        problem->graph->find_automorphisms(problem->stats, nullptr, nullptr);
}

// Copies any canonical labelling and frees the problem. Returns its statistics as text, which the
// caller frees, or null.
extern "C" char *bridge_finish(Problem *problem, uint32_t *label_of_vertex) {
    if (problem->label_of_vertex)
        std::copy_n(problem->label_of_vertex, problem->graph->get_nof_vertices(), label_of_vertex);
    char *text = nullptr;
    size_t length = 0;
    if (FILE *stream = open_memstream(&text, &length)) {
        problem->stats.print(stream);
        fclose(stream);
    }
    delete problem;
    return text;
}
