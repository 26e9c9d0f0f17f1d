// The firmware library on a Cortex-M0: it keeps to its buffers, fails cleanly in small ones, and can
// be preempted by another task that uses it too.

#include "board.h"
#include <vsep.h>

#define CHECK(holds) check_at(holds, __LINE__)
#define OK(call) CHECK((call) == VSEP_OK)

#define GUARD_BYTES 16
#define GUARD 0x5a

// Every buffer is cut from this block, with guard bytes on both sides.
static uint8_t memory[24000];
static size_t memory_used;

static void check_at(bool holds, uint32_t line) {
    if (!holds) {
        board_print("firmware.c failed at line ");
        board_print_number(line);
        board_print("\n");
        board_exit(1);
    }
}

typedef struct {
    uint8_t *start;
    size_t size;
} Buffer;

static Buffer take(size_t size) {
    CHECK(memory_used + size + 2 * GUARD_BYTES <= sizeof memory);
    Buffer buffer = {&memory[memory_used + GUARD_BYTES], size};
    for (size_t byte = 0; byte < size + 2 * GUARD_BYTES; byte++) memory[memory_used++] = GUARD;
    return buffer;
}

// Gives back the buffer that was taken last.
static void give_back(Buffer buffer) {
    for (int byte = 0; byte < GUARD_BYTES; byte++)
        CHECK(buffer.start[-1 - byte] == GUARD && buffer.start[buffer.size + byte] == GUARD);
    memory_used -= buffer.size + 2 * GUARD_BYTES;
}

// Checks the order of a graph's group, unless there is an error.
static vsep_status solve(vsep_solver *solver, vsep_graph *graph, const char *expected) {
    const char *order;
    vsep_status status = vsep_automorphisms(solver, graph, NULL, NULL);
    if (status == VSEP_OK) status = vsep_group_order(solver, &order);
    if (status != VSEP_OK) return status;
    do CHECK(*order++ == *expected);
    while (*expected++);
    return VSEP_OK;
}

// Makes disjoint cycles of one length.
static vsep_status make_cycles(Buffer buffer, uint32_t count, uint32_t length, uint32_t flags, vsep_graph **graph) {
    vsep_status status = vsep_graph_new_in(buffer.start, buffer.size, count * length, flags, graph);
    for (uint32_t vertex = 0; vertex < count * length && status == VSEP_OK; vertex++)
        status = vsep_graph_add_edge(*graph, vertex, vertex - vertex % length + (vertex + 1) % length);
    return status;
}

static vsep_status solve_two_triangles(Buffer for_graph, Buffer for_solver) {
    vsep_graph *graph;
    vsep_solver *solver;
    vsep_status status = make_cycles(for_graph, 2, 3, VSEP_DIRECTED, &graph);
    if (status == VSEP_OK) status = vsep_solver_new_in(for_solver.start, for_solver.size, &solver);
    return status == VSEP_OK ? solve(solver, graph, "18") : status;
}

// The odd steps also try every alignment.
static void every_size_of_buffer_gives_the_answer_or_an_error(void) {
    const size_t ample[2] = {2048, VSEP_SOLVER_BUFFER_SIZE(6)};
    for (int tight = 0; tight < 2; tight++) {
        vsep_status status = VSEP_OK;
        for (size_t size = 0; size < ample[tight]; size += 7) {
            Buffer padding = take(size % 8);
            Buffer for_graph = take(tight == 0 ? size : ample[0]), for_solver = take(tight == 1 ? size : ample[1]);
            status = solve_two_triangles(for_graph, for_solver);
            CHECK(status == VSEP_OUT_OF_MEMORY || status == VSEP_BUDGET_TOO_SMALL || (size > 0 && status == VSEP_OK));
            give_back(for_solver);
            give_back(for_graph);
            give_back(padding);
        }
        OK(status);
    }
}

static void the_stated_buffer_serves_every_task_again_and_again(void) {
    enum { VERTICES = 60 };
    static uint32_t labels[VERTICES];
    Buffer for_graph = take(2048), for_isolated = take(800), for_solver = take(VSEP_SOLVER_BUFFER_SIZE(VERTICES));
    vsep_graph *pentagons, *isolated;
    vsep_solver *solver;
    const uint8_t *key;
    size_t length;
    bool isomorphic;
    OK(make_cycles(for_graph, 12, 5, 0, &pentagons));
    OK(vsep_graph_new_in(for_isolated.start, for_isolated.size, 35, 0, &isolated));
    OK(vsep_solver_new_in(for_solver.start, for_solver.size, &solver));
    OK(vsep_solver_set(solver, VSEP_PROOF, VSEP_PROOF_ALWAYS));
    for (int round = 0; round < 3; round++) {
        OK(solve(solver, pentagons, "479001600000000000000")); // 12! * 10^12
        OK(vsep_isomorphism(solver, pentagons, pentagons, &isomorphic, labels, VERTICES));
        CHECK(isomorphic);
        OK(solve(solver, isolated, "10333147966386144929666651337523200000000")); // 35!
        OK(vsep_canonical_labelling(solver, pentagons, labels, VERTICES));
        OK(vsep_canonical_key_and_group(solver, pentagons, labels, VERTICES, &key, &length, NULL, NULL));
        OK(vsep_group_orbits(solver, labels, VERTICES));
        CHECK(labels[VERTICES - 1] == 0);
        OK(vsep_graph_clear(isolated, 35, 0));
        OK(vsep_canonical_key(solver, pentagons, &key, &length));
        CHECK(length > 0 && key >= for_solver.start && key + length <= for_solver.start + for_solver.size);
    }
    OK(vsep_solver_free(solver));
    give_back(for_solver);
    give_back(for_isolated);
    give_back(for_graph);
}

static void a_view_is_checked_and_can_be_colored(void) {
    static const uint32_t offsets[] = {0, 1, 3, 4}, huge[] = {0, 1, 3, UINT32_MAX};
    static const uint16_t path[] = {1, 0, 2, 1}, one_sided[] = {2, 0, 2, 1}, outside[] = {3, 0, 2, 1};
    Buffer view = take(VSEP_VIEW_BUFFER_SIZE(3)), for_solver = take(VSEP_SOLVER_BUFFER_SIZE(3));
    vsep_graph *graph;
    vsep_solver *solver;
    CHECK(vsep_graph_view_in(view.start, view.size, 3, offsets, one_sided, &graph) == VSEP_INVALID_ARGUMENT);
    CHECK(vsep_graph_view_in(view.start, view.size, 3, offsets, outside, &graph) == VSEP_NO_SUCH_VERTEX);
    CHECK(vsep_graph_view_in(view.start, view.size, 3, huge, path, &graph) == VSEP_INVALID_ARGUMENT);
    CHECK(vsep_graph_view_in(view.start, view.size, 3, NULL, path, &graph) == VSEP_NULL_ARGUMENT);
    CHECK(vsep_graph_view_in(NULL, view.size, 3, offsets, path, &graph) == VSEP_NULL_ARGUMENT);
    CHECK(vsep_graph_new_in(view.start, view.size, 65536, 0, &graph) == VSEP_GRAPH_TOO_LARGE);
    CHECK(vsep_solver_new_in(NULL, 4096, &solver) == VSEP_NULL_ARGUMENT);
    OK(vsep_graph_view_in(view.start, view.size, 3, offsets, path, &graph));
    OK(vsep_solver_new_in(for_solver.start, for_solver.size, &solver));
    OK(solve(solver, graph, "2"));
    OK(vsep_graph_set_color(graph, 0, 1));
    OK(solve(solver, graph, "1"));
    give_back(for_solver);
    give_back(view);
}

#define SYSTEM_TIMER ((volatile uint32_t *)0xe000e010u)
#define TIMER_CONTROL 0
#define TIMER_PERIOD 1

uint32_t *waiting_stack;
static Buffer second_task_buffers[2];
static volatile uint32_t second_task_rounds;

// Switches to the other task, as an operating system would.
__attribute__((naked)) void on_system_tick(void) {
    __asm__("push {r3-r7, lr}\n"
            "mov r4, r8\n mov r5, r9\n mov r6, r10\n mov r7, r11\n push {r4-r7}\n"
            "ldr r0, =waiting_stack\n ldr r1, [r0]\n mov r2, sp\n str r2, [r0]\n mov sp, r1\n"
            "pop {r4-r7}\n mov r8, r4\n mov r9, r5\n mov r10, r6\n mov r11, r7\n"
            "pop {r3-r7, pc}\n .ltorg");
}

static void second_task(void) {
    for (;; second_task_rounds++) OK(solve_two_triangles(second_task_buffers[0], second_task_buffers[1]));
}

// This comes last, because the second task never ends.
static void two_tasks_can_preempt_each_other(void) {
    Buffer stack = take(4096), for_graph = take(2048), for_solver = take(VSEP_SOLVER_BUFFER_SIZE(6));
    second_task_buffers[0] = take(for_graph.size);
    second_task_buffers[1] = take(for_solver.size);
    // The stack is as on_system_tick leaves one: ten words of its own, then the processor's eight.
    waiting_stack = (uint32_t *)((uintptr_t)(stack.start + stack.size) & ~(uintptr_t)7) - 18;
    waiting_stack[9] = 0xfffffff9;
    waiting_stack[16] = (uintptr_t)second_task & ~(uintptr_t)1;
    waiting_stack[17] = 0x01000000;

    SYSTEM_TIMER[TIMER_PERIOD] = 7;
    SYSTEM_TIMER[TIMER_CONTROL] = 7;
    int rounds = 0;
    for (; second_task_rounds < 50; rounds++) OK(solve_two_triangles(for_graph, for_solver));
    SYSTEM_TIMER[TIMER_CONTROL] = 0;
    CHECK(rounds > 25);
    give_back(second_task_buffers[1]);
    give_back(second_task_buffers[0]);
    give_back(for_solver);
    give_back(for_graph);
    give_back(stack);
}

static void what_is_not_built_is_refused(void) {
    Buffer buffer = take(VSEP_SOLVER_BUFFER_SIZE(0));
    vsep_solver *solver;
    OK(vsep_solver_new_in(buffer.start, buffer.size, &solver));
    OK(vsep_solver_set(solver, VSEP_SCHEME, 1));
    OK(vsep_solver_set(solver, VSEP_RESTRICT_FIRST, 0));
    CHECK(vsep_solver_set(solver, VSEP_SCHEME, 2) == VSEP_UNSUPPORTED);
    CHECK(vsep_solver_set(solver, VSEP_RESTRICT_FIRST, 1) == VSEP_UNSUPPORTED);
    give_back(buffer);
}

int main(void) {
    what_is_not_built_is_refused();
    every_size_of_buffer_gives_the_answer_or_an_error();
    the_stated_buffer_serves_every_task_again_and_again();
    a_view_is_checked_and_can_be_colored();
    board_print("stack used ");
    board_print_number(board_stack_used());
    board_print("\n");
    two_tasks_can_preempt_each_other();
    return 0;
}
