// Vsep: graph automorphism groups, isomorphism and canonical forms inside a fixed memory budget.
//
// Vertices are numbered from 0. A null pointer, a number out of range or an array that is too short
// gives an error code. Any other pointer must be valid. A handle may be used by one thread at a time,
// and different handles share nothing. Callbacks run on the calling thread and must return: they may
// neither throw nor longjmp.
//
// cbindgen makes this file from the comments and signatures in c/src. Edit those, not this.

#ifndef VSEP_H
#define VSEP_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

// The library for Cortex-M has no heap of its own, and works in buffers that the caller gives.
#if !defined(VSEP_FIRMWARE) && defined(__ARM_ARCH_PROFILE) && __ARM_ARCH_PROFILE == 'M'
#define VSEP_FIRMWARE
#endif

// A buffer in which a solver can do each task on up to this many vertices. More can save time.
#define VSEP_SOLVER_BUFFER_SIZE(vertices) (VSEP_SOLVER_FIXED_BYTES + VSEP_SOLVER_VERTEX_BYTES * (vertices))
// A buffer for a view of a simple undirected graph, with room for a color on each vertex.
#define VSEP_VIEW_BUFFER_SIZE(vertices) (VSEP_VIEW_FIXED_BYTES + 4 * (vertices))

// A flag of a new graph: each edge points from its first end to its second.
#define VSEP_DIRECTED 1

// A flag of a new graph: a repeated edge counts each time. Otherwise repeats of one color are merged.
#define VSEP_MULTI 2

// A setting: a hard bound on a search's heap, in bytes. The default, 0, is the minimum plus 256 MiB.
#define VSEP_MEMORY 1

// A setting: stop after this many nodes of the search tree. The default, 0, is no limit.
#define VSEP_MAX_NODES 2

// A setting: stop after this many generators. The default, 0, is no limit.
#define VSEP_MAX_GENERATORS 3

// A setting: the most threads for one search, from 1, the default, to 65535. A solver in a buffer uses one.
#define VSEP_THREADS 4

// A setting: the seed of all random choices. The default is 0.
#define VSEP_SEED 5

// A setting: how much a search for a group must prove. It takes one of the next three values.
#define VSEP_PROOF 6

// The default: an exact search, which falls back to a heuristic if the budget is too tight.
#define VSEP_PROOF_IF_ROOM 0

// An exact search, which takes longer if the budget is too tight.
#define VSEP_PROOF_ALWAYS 1

// An exact search where that is cheap, and otherwise a heuristic.
#define VSEP_PROOF_IF_CHEAP 2

// A setting: stop after this much work, as `VSEP_STAT_WORK` counts it. The default, 0, is no limit.
#define VSEP_MAX_WORK 7

// A setting: the scheme of canonical labellings and keys, 1 or 2. The default is 1. Scheme 2 is far faster
// on hard graphs, and needs `vsep_minimum_form_memory`. Keys of different schemes are never equal.
#define VSEP_SCHEME 8

// A setting: `vsep_automorphisms` and `vsep_structure` give the group as it acts on this many first
// vertices, such as a model's variables. The others stay in place, no generator is the identity, and arrays
// for images and orbits need only this many entries. The default, 0, is all vertices. It raises the least
// budget by 12 bytes for each vertex and one more, or by 8 in firmware.
#define VSEP_RESTRICT_FIRST 9

// A task: `vsep_automorphisms`.
#define VSEP_TASK_AUTOMORPHISMS 1

// A task: `vsep_isomorphism`.
#define VSEP_TASK_ISOMORPHISM 2

// A task: `vsep_canonical_labelling` or `vsep_canonical_key`.
#define VSEP_TASK_CANONICAL 3

// A statistic: the nodes of the search tree that were refined.
#define VSEP_STAT_NODES 1

// A statistic: the generators that were reported.
#define VSEP_STAT_GENERATORS 2

// A statistic: the most of the budget that was in use, in bytes.
#define VSEP_STAT_PEAK_BYTES 3

// A statistic: all the work of the call, in about the cost of following one arc. It includes any
// building of the graph's arrays, and is the same on every processor.
#define VSEP_STAT_WORK 4

// A statistic: after `VSEP_BUDGET_TOO_SMALL`, the budget that the search asked for, and otherwise 0. A later
// stage may ask for more, so repeat until it is enough. Firmware has it only with `--whole-solver`.
#define VSEP_STAT_NEEDED_BYTES 5

#if !defined(VSEP_FIRMWARE)
// A kind of factor: none of those below.
#define VSEP_FACTOR_OTHER 0
#endif

#if !defined(VSEP_FIRMWARE)
// A kind of factor: all permutations of the rows of its matrix. Twins are rows of one entry.
#define VSEP_FACTOR_ROWS 1
#endif

#if !defined(VSEP_FIRMWARE)
// A kind of factor: all permutations of the rows and, separately, of the columns of its matrix.
#define VSEP_FACTOR_ROWS_AND_COLUMNS 2
#endif

#if !defined(VSEP_FIRMWARE)
// The length of a key's digest.
#define VSEP_DIGEST_BYTES 32
#endif

#if defined(VSEP_FIRMWARE)
// The part of `VSEP_SOLVER_BUFFER_SIZE` that is the same for every graph.
#define VSEP_SOLVER_FIXED_BYTES 4096
#endif

#if !defined(VSEP_FIRMWARE)
// The part of `VSEP_SOLVER_BUFFER_SIZE` that is the same for every graph.
#define VSEP_SOLVER_FIXED_BYTES 12288
#endif

#if defined(VSEP_FIRMWARE)
// The part of `VSEP_SOLVER_BUFFER_SIZE` for each vertex.
#define VSEP_SOLVER_VERTEX_BYTES 68
#endif

#if !defined(VSEP_FIRMWARE)
// The part of `VSEP_SOLVER_BUFFER_SIZE` for each vertex.
#define VSEP_SOLVER_VERTEX_BYTES 136
#endif

#if defined(VSEP_FIRMWARE)
// The part of `VSEP_VIEW_BUFFER_SIZE` that is the same for every graph.
#define VSEP_VIEW_FIXED_BYTES 256
#endif

#if !defined(VSEP_FIRMWARE)
// The part of `VSEP_VIEW_BUFFER_SIZE` that is the same for every graph.
#define VSEP_VIEW_FIXED_BYTES 1024
#endif

// An automorphism, lent to a callback until that returns.
typedef struct vsep_generator vsep_generator;

// A graph with colored vertices and edges. It can be changed between searches.
typedef struct vsep_graph vsep_graph;

// Settings, working memory and the results of the last search. One solver serves any number of graphs.
typedef struct vsep_solver vsep_solver;

// `VSEP_OK`, a positive code for an answer that is not complete, or a negative code for an error.
typedef int32_t vsep_status;

// Gets each generator, after it was checked against the graph. Returns true to end the search.
typedef bool (*vsep_generator_callback)(void *user, const vsep_generator *generator);

// Gets the number of nodes so far, at short intervals of work. Returns true to end the search.
typedef bool (*vsep_progress_callback)(void *user, uint64_t nodes);

// The call succeeded, and any answer is proven.
#define VSEP_OK 0

// A heuristic ended without a proof. The group that it found may be only a subgroup.
#define VSEP_UNPROVEN 1

// A limit or a callback ended the search. Of a group there is a part; the other tasks have no answer.
#define VSEP_STOPPED 2

// A pointer that is needed is null.
#define VSEP_NULL_ARGUMENT -1

// A vertex number is not below the number of vertices.
#define VSEP_NO_SUCH_VERTEX -2

// A flag, setting or statistic is unknown, or a value is out of range.
#define VSEP_INVALID_ARGUMENT -3

// An array for a result has too few entries.
#define VSEP_ARRAY_TOO_SHORT -4

// The graph would have more vertices, edges or kinds of edge than the library can number.
#define VSEP_GRAPH_TOO_LARGE -5

// The heap refused memory, or the handle's buffer is full.
#define VSEP_OUT_OF_MEMORY -6

// The budget is below `vsep_minimum_memory`, or below what `VSEP_STAT_NEEDED_BYTES` says.
#define VSEP_BUDGET_TOO_SMALL -7

// The solver's last search did not find a group, or not its structure.
#define VSEP_NO_GROUP -8

// A callback tried to use the solver, or to change or free a graph, of the search that called it.
#define VSEP_BUSY -9

// A fault in the library. The handles can still be freed.
#define VSEP_INTERNAL_ERROR -10

// Firmware's library was built without `--whole-solver`, or on a host the call needs a solver on the heap.
#define VSEP_UNSUPPORTED -11

// An automorphism maps one of the vertices of `VSEP_RESTRICT_FIRST` to a later one.
#define VSEP_SET_NOT_KEPT -12

#ifdef __cplusplus
extern "C" {
#endif // __cplusplus

// A short sentence for any status. It is never null and is not to be freed.
const char *vsep_status_message(vsep_status status);

#if !defined(VSEP_FIRMWARE)
// Makes a graph without edges on `vertices` vertices of color 0. On an error `*graph` is null.
vsep_status vsep_graph_new(uint32_t vertices, uint32_t flags, vsep_graph **graph);
#endif

// Frees a graph. Null is allowed.
vsep_status vsep_graph_free(vsep_graph *graph);

// Makes `graph` a graph without edges on `vertices` vertices of color 0, with new flags. It keeps its
// memory, so a loop that clears, fills and searches graphs of one size soon stops allocating for them.
vsep_status vsep_graph_clear(vsep_graph *graph,
                             uint32_t vertices,
                             uint32_t flags);

// Adds a vertex with the next number, which is written to `*vertex` unless that is null.
vsep_status vsep_graph_add_vertex(vsep_graph *graph, uint32_t color, uint32_t *vertex);

// Changes the color of a vertex. The next search need not rebuild the graph, unless its buffer is full.
vsep_status vsep_graph_set_color(vsep_graph *graph,
                                 uint32_t vertex,
                                 uint32_t color);

// Adds an edge of color 0. Equal ends make a loop.
vsep_status vsep_graph_add_edge(vsep_graph *graph, uint32_t from, uint32_t to);

// Adds an edge with a color. Edges of different colors may have the same ends.
vsep_status vsep_graph_add_colored_edge(vsep_graph *graph,
                                        uint32_t from,
                                        uint32_t to,
                                        uint64_t color);

// Writes the number of vertices.
vsep_status vsep_graph_vertex_count(const vsep_graph *graph, uint32_t *vertices);

#if !defined(VSEP_FIRMWARE)
// Makes a solver with the default settings. On an error `*solver` is null.
vsep_status vsep_solver_new(vsep_solver **solver);
#endif

// Frees a solver and its results. Null is allowed.
vsep_status vsep_solver_free(vsep_solver *solver);

// Changes a setting for all later searches.
vsep_status vsep_solver_set(vsep_solver *solver, uint32_t setting, uint64_t value);

// Writes the least `VSEP_MEMORY` with which a task works on any graph of this many vertices, under
// the default settings.
vsep_status vsep_minimum_memory(uint32_t task, uint32_t vertices, size_t *bytes);

// Writes the least `VSEP_MEMORY` with which this graph gets its canonical form under a scheme. In scheme 2
// a large dense system of equations can need more, and `VSEP_STAT_NEEDED_BYTES` then says how much. A solver
// in a buffer needs that much, `VSEP_SOLVER_BUFFER_SIZE` and the length of any key.
vsep_status vsep_minimum_form_memory(uint32_t scheme,
                                     vsep_graph *graph,
                                     size_t *bytes);

// Finds the automorphism group, and passes its generators to `on_generator` unless that is null.
// After `VSEP_OK` the solver holds the group's order and orbits. After `VSEP_UNPROVEN` or
// `VSEP_STOPPED` it holds the orbits of the generators that were passed, and at most their order.
vsep_status vsep_automorphisms(vsep_solver *solver,
                               vsep_graph *graph,
                               vsep_generator_callback on_generator,
                               void *user);

// Tests whether two graphs are isomorphic. If they are and `mapping` is not null, it gets the image
// in `second` of each vertex of `first`. `*isomorphic` is written only with `VSEP_OK`.
vsep_status vsep_isomorphism(vsep_solver *solver,
                             vsep_graph *first,
                             vsep_graph *second,
                             bool *isomorphic,
                             uint32_t *mapping,
                             size_t capacity);

// Writes each vertex's number in the canonical form. Isomorphic graphs become equal when each is
// renumbered by its own labels.
vsep_status vsep_canonical_labelling(vsep_solver *solver,
                                     vsep_graph *graph,
                                     uint32_t *labels,
                                     size_t capacity);

// Finds bytes that two graphs share exactly when they are isomorphic, in any release and on any
// machine, under one `VSEP_SCHEME`. They belong to the solver, and last until its next search.
vsep_status vsep_canonical_key(vsep_solver *solver,
                               vsep_graph *graph,
                               const uint8_t **key,
                               size_t *length);

// Does the work of `vsep_canonical_labelling`, `vsep_canonical_key` and `vsep_automorphisms` in one
// search. `labels` and `on_generator` may be null. After `VSEP_OK` the solver holds the key, and the
// proven order and orbits of the group. After any other status it holds none of them.
vsep_status vsep_canonical_key_and_group(vsep_solver *solver,
                                         vsep_graph *graph,
                                         uint32_t *labels,
                                         size_t capacity,
                                         const uint8_t **key,
                                         size_t *length,
                                         vsep_generator_callback on_generator,
                                         void *user);

// Sets the callback for the progress of all later searches, or with null removes it.
vsep_status vsep_solver_on_progress(vsep_solver *solver,
                                    vsep_progress_callback callback,
                                    void *user);

// Writes the image of each vertex.
vsep_status vsep_generator_images(const vsep_generator *generator,
                                  uint32_t *images,
                                  size_t capacity);

// Writes only the vertices that move, and costs only their number: `from[i]` goes to `to[i]`, for
// `i` below `*count`. Each cycle's vertices stand together and in order. `*count` is written even if
// the arrays are null or too short.
vsep_status vsep_generator_moves(const vsep_generator *generator,
                                 uint32_t *from,
                                 uint32_t *to,
                                 size_t capacity,
                                 size_t *count);

// Gives the order of the last group in decimal, with every digit. The string belongs to the solver,
// and lasts until its next search.
vsep_status vsep_group_order(vsep_solver *solver, const char **digits);

// Writes the logarithm to base 10 of the order of the last group.
vsep_status vsep_group_order_log10(vsep_solver *solver, double *logarithm);

// Writes, for each vertex, the least vertex of its orbit under the last group.
vsep_status vsep_group_orbits(vsep_solver *solver, uint32_t *orbits, size_t capacity);

// Writes a statistic of the last search, whatever its task.
vsep_status vsep_solver_statistic(const vsep_solver *solver, uint32_t statistic, uint64_t *value);

#if !defined(VSEP_FIRMWARE)
// Like `vsep_automorphisms`, and splits the group into `*factors` factors that move disjoint sets of
// vertices. The generators are sparse, such as the exchanges of two rows, and come after the search, so
// stopping them leaves the results whole. A group that is not proven has only `VSEP_FACTOR_OTHER`. It needs
// a solver on the heap. The budget and the limits apply to each of its searches, and only the progress
// callback stops the rest.
vsep_status vsep_structure(vsep_solver *solver,
                           vsep_graph *graph,
                           vsep_generator_callback on_generator,
                           void *user,
                           size_t *factors);
#endif

#if !defined(VSEP_FIRMWARE)
// Writes a factor's kind and the shape of its matrix, which is 0 by 0 for `VSEP_FACTOR_OTHER`. Unless
// `entries` is null, it gets the matrix row by row. The shape is written even if that is too short.
vsep_status vsep_factor_matrix(vsep_solver *solver,
                               size_t factor,
                               uint32_t *kind,
                               uint32_t *rows,
                               uint32_t *columns,
                               uint32_t *entries,
                               size_t capacity);
#endif

#if !defined(VSEP_FIRMWARE)
// Writes the number of vertices that a factor moves and, unless `vertices` is null, those in ascending
// order. `*count` is written even if the array is too short.
vsep_status vsep_factor_vertices(vsep_solver *solver,
                                 size_t factor,
                                 uint32_t *vertices,
                                 size_t capacity,
                                 size_t *count);
#endif

#if !defined(VSEP_FIRMWARE)
// Gives the order of a factor in decimal. The string belongs to the solver, and lasts until the next call
// of this function or the next search.
vsep_status vsep_factor_order(vsep_solver *solver,
                              size_t factor,
                              const char **digits);
#endif

#if !defined(VSEP_FIRMWARE)
// Writes the exponent of each prime in the order of the last group, ascending: `primes[i]` has
// `exponents[i]`, for `i` below `*count`. There are fewer of them than vertices. `*count` is written even
// if the arrays are null or too short. This uses the heap, wherever the solver is.
vsep_status vsep_group_order_primes(vsep_solver *solver,
                                    uint32_t *primes,
                                    uint32_t *exponents,
                                    size_t capacity,
                                    size_t *count);
#endif

#if !defined(VSEP_FIRMWARE)
// Like `vsep_canonical_key`, for a graph whose colors stand for text of any length. The vertex color `c`
// stands for `vertex_names[c]`, which is UTF-8, or null for a missing value. Likewise for the edges. If a
// whole array is null, those colors stay numbers. The key holds the names, and does not depend on their
// order. Unless `labels` is null, it gets the labelling. It needs `VSEP_SCHEME` 2 and a solver on the heap,
// and copies the graph outside the budget. A color without a name is `VSEP_INVALID_ARGUMENT`.
vsep_status vsep_canonical_key_with_names(vsep_solver *solver,
                                          vsep_graph *graph,
                                          const char *const *vertex_names,
                                          size_t vertex_name_count,
                                          const char *const *edge_names,
                                          size_t edge_name_count,
                                          uint32_t *labels,
                                          size_t capacity,
                                          const uint8_t **key,
                                          size_t *length);
#endif

#if !defined(VSEP_FIRMWARE)
// Writes the SHA-256 of a key of any scheme, which has `VSEP_DIGEST_BYTES` bytes. Bytes that are no key
// give `VSEP_INVALID_ARGUMENT`.
vsep_status vsep_key_digest(const uint8_t *key,
                            size_t length,
                            uint8_t *digest);
#endif

// Makes a graph without edges on `vertices` vertices of color 0, wholly inside `buffer`, which needs
// no alignment. On an error `*graph` is null.
vsep_status vsep_graph_new_in(void *buffer,
                              size_t size,
                              uint32_t vertices,
                              uint32_t flags,
                              vsep_graph **graph);

// Writes a size of buffer that is enough to make and search any graph with these flags and at most
// this many vertices, edges and different edge colors. Without edge colors, that count is 0.
vsep_status vsep_graph_buffer_size(uint32_t vertices,
                                   uint32_t edges,
                                   uint32_t edge_colors,
                                   uint32_t flags,
                                   size_t *size);

// Makes a solver wholly inside `buffer`, which needs no alignment. Its budget is what the buffer has
// room for, or `VSEP_MEMORY` if that is set and is less. It uses one thread. On an error `*solver` is null.
vsep_status vsep_solver_new_in(void *buffer,
                               size_t size,
                               vsep_solver **solver);

#if defined(VSEP_FIRMWARE)
// Makes an undirected graph that reads the caller's arrays, which may be in flash and must not change.
// The neighbors of `v` are those from `neighbors[offsets[v]]` up to `neighbors[offsets[v + 1]]`, in
// ascending order. An edge is listed at both ends. Arrays that break these rules are refused.
vsep_status vsep_graph_view_in(void *buffer,
                               size_t size,
                               uint32_t vertices,
                               const uint32_t *offsets,
                               const uint16_t *neighbors,
                               vsep_graph **graph);
#endif

#if !defined(VSEP_FIRMWARE)
// Makes a graph in `buffer` from the caller's arrays, which must not change. The neighbors of `v` are
// those from `neighbors[offsets[v]]` up to `neighbors[offsets[v + 1]]`. `edge_colors` is null, or has a
// color for each entry of `neighbors`.
//
// With `VSEP_DIRECTED`, those are the ends of the edges that leave `v`, in any order, and no more
// in all than the square of `vertices`. Otherwise they ascend, and an edge is listed at both ends
// with one color. Arrays that break these rules are refused.
//
// A graph without flags and edge colors is searched where it lies, and needs `VSEP_VIEW_BUFFER_SIZE`.
// The search needs other arrays for any other, so its buffer is as for `vsep_graph_new_in`.
vsep_status vsep_graph_view32_in(void *buffer,
                                 size_t size,
                                 uint32_t vertices,
                                 uint32_t flags,
                                 const uint32_t *offsets,
                                 const uint32_t *neighbors,
                                 const uint64_t *edge_colors,
                                 vsep_graph **graph);
#endif

#ifdef __cplusplus
}  // extern "C"
#endif  // __cplusplus

#endif  /* VSEP_H */
