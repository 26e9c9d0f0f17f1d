//! Compares Vsep with nauty, Traces, bliss and dejavu. `docs/benchmarks.md` gives the method.

mod budgets;
mod clock;
mod compare;
mod differential;
mod draft;
mod families;
mod hunt;
mod inputs;
mod measure;
mod publish;
mod ratio;
mod scaling;
mod simulation;
mod solvers;
mod staged;
mod streams;
mod threads;

use clap::Parser;
use solvers::{Mode, child};

/// Compares Vsep with other solvers. A wrong or missing answer makes the exit code 1.
#[derive(Parser)]
#[command(bin_name = "bench/run")]
enum Command {
    /// Proven groups, against Traces, nauty and bliss
    Group(compare::Args),
    /// Groups by `--algorithm auto`, against dejavu
    Auto(compare::Args),
    /// Canonical forms of scheme 1, against Traces, nauty and bliss
    Canonical(compare::Args),
    /// The same for scheme 2
    #[command(name = "scheme-2")]
    SchemeTwo(compare::Args),
    /// The summary and its plot, made again from docs/benchmarks.tsv
    Summary,
    /// Seeded graphs, in search of a wrong answer or of one where a peer is far faster
    ///
    /// An even seed gives a member of a family: a linear code, a multipede modulo 2, 3, 5 or 7 that may
    /// be decorated, a memory array, a butterfly, an integer program, a cubic graph, a CFI graph or a
    /// union of many parts. An odd seed gives a composition of regular pieces.
    ///
    /// The pieces are strongly regular graphs, cubic graphs, circulants, tournaments, planes, CFI
    /// graphs and multipedes. Many come in sets that refinement cannot tell apart. Some seeds add
    /// directions, vertex colors, edge colors or complements. Up to three operations are nested:
    ///
    /// Hung: pieces hang from each vertex of a host graph, by all of their vertices or by one.
    /// Substituted: a piece replaces each vertex of a host, whose edges join pieces completely.
    /// Joined: pieces stand apart, or each is joined to the next or to all others.
    /// Multiplied: the Cartesian, tensor or strong product of two graphs.
    /// Lifted: a cover with several sheets, twisted along some edges.
    ///
    /// Each seed gives a graph in three shuffles and as it was built, and a look-alike that has one
    /// detail changed and may still be isomorphic. Vsep finds the group in all four numberings, and the
    /// slowest counts. It finds the canonical forms of two shuffles and the look-alike, and tests the
    /// first against the others in both orders. A peer's isomorphism test is two canonical forms.
    /// Orders, orbits and verdicts are compared with the first peer that gives them, each mapping is
    /// checked, and keys must be equal exactly for isomorphic graphs.
    ///
    /// A run of over 0.1 s is raced against Traces, bliss, nauty and, if it is on PATH, dejavu, each
    /// for a fifth of Vsep's time. It is a cliff if one of them finishes. One family member in
    /// five is also built ten times as large. If its group then takes over 0.1 s, a time that grew over
    /// 25-fold, and 5 times as much as the best peer's, is a cliff too.
    ///
    /// Times are processor time, except dejavu's, so that seeds can run side by side. A run that looks
    /// like a cliff is repeated once, and a cliff makes the exit code 1.
    Hunt(hunt::Args),
    /// One graph on several threads, against one thread
    Threads(threads::Args),
    /// The speed-up that 4, 16 and 64 cores would give, from counts of work
    ///
    /// A cell's two figures differ because more threads work more in vain and take another path through
    /// the tree, which can even put the first above the number of threads. The serial share is the first
    /// climbs, half of the planning, the comparisons of sampled leaves, and rounds that have fewer
    /// subtrees or siblings than threads.
    Simulation(simulation::Args),
    /// Time against the budget, down to the minimum
    Budgets(budgets::Args),
    /// The command line on streams of small graphs and digraphs, against countg and labelg
    ///
    /// countg must find each order equally often, and `vsep canon --unique` must reduce two shuffled
    /// copies of each graph to the classes that labelg finds.
    Streams(streams::Args),
    /// Time and memory when a graph gets ten times as large
    Scaling(scaling::Args),
    /// A member of a family as a DIMACS file, to measure or to profile on
    Write(families::write::Args),
    /// Answers on seeded random graphs, against nauty
    ///
    /// Each seed makes two shuffled graphs that look alike, in about 2 ms of processor time with its
    /// checks. They start as random, regular, circulant or named graphs, trees, or systems of linear
    /// equations in the manner of multipedes, CFI graphs and XOR formulas. They grow by unions and
    /// joins of equal or refinement-equivalent parts, twins, pendant trees, nested pendant blocks,
    /// subdivided edges and complements. Some get vertex colors, loops, directions, edge colors or
    /// repeated edges, which nauty sees as extra colored vertices.
    ///
    /// Reductions start at 128 vertices, so --large-every makes some graphs that large: sparse regular
    /// graphs, and systems whose cells have up to 7 vertices and a cyclic, dihedral or affine group.
    /// Half of them have pendant blocks.
    ///
    /// The seed also picks the budget (down to the minimum), index width, algorithm, selector, policy,
    /// store capacity, threads (1, 2, 3 or 8) and --plain. The run checks each generator, the order, the
    /// orbits, the verdict and mapping of the isomorphism test, and that two keys are equal exactly
    /// when nauty's forms are. An unproven order must not be too large. A disagreement prints both
    /// graphs, the settings and the command that repeats it.
    ///
    /// Threads start only on a hard graph. So one seed in 20,000 makes a Hall plane of order 25, whose
    /// searches have 2, 3 or 8 threads and room for anything from none of them to all. An observer
    /// cancels a quarter of those searches, and a sixteenth of the others, after up to 8,000 nodes.
    ///
    /// Some searches are exponential on a few graphs. --plain and the fixed selectors stop at 20,000
    /// nodes. nauty stops at 10,000, and Traces answers in its place. Any other search that passes a
    /// million nodes fails the run.
    Differential(differential::Args),
    /// One timed run, which the other commands start as a child process
    #[command(hide = true)]
    Measure(child::Args),
    /// A share of a differential run, which that command starts as a child process
    #[command(hide = true)]
    CheckSeeds(differential::Work),
}

fn main() -> anyhow::Result<()> {
    match Command::parse() {
        Command::Group(args) => compare::run(Mode::Group, &args),
        Command::Auto(args) => compare::run(Mode::Auto, &args),
        Command::Canonical(args) => compare::run(Mode::Canonical, &args),
        Command::SchemeTwo(args) => compare::run(Mode::SchemeTwo, &args),
        Command::Summary => compare::update_docs(&[], false),
        Command::Hunt(args) => hunt::run(&args),
        Command::Threads(args) => threads::run(&args),
        Command::Simulation(args) => simulation::run(&args),
        Command::Budgets(args) => budgets::run(&args),
        Command::Streams(args) => streams::run(&args),
        Command::Scaling(args) => scaling::run(&args),
        Command::Write(args) => families::write::run(&args),
        Command::Differential(args) => differential::run(&args),
        Command::Measure(args) => child::run(&args),
        Command::CheckSeeds(work) => differential::run_in_this_process(&work),
    }
}
