//! Compares Vsep with nauty, Traces, bliss and dejavu. `docs/benchmarks.md` gives the method.

mod clock;
mod compare;
mod differential;
mod inputs;
mod measure;
mod publish;
mod scaling;
mod solvers;
mod staged;
mod streams;

use clap::Parser;
use compare::Mode;

/// Compares Vsep with other solvers. A wrong or missing answer makes the exit code 1.
#[derive(Parser)]
#[command(bin_name = "bench/run")]
enum Command {
    /// Proven groups, against Traces, nauty and bliss
    Group(compare::Args),
    /// Groups by `--algorithm auto`, against dejavu
    Auto(compare::Args),
    /// Canonical forms, against Traces, nauty and bliss
    Canonical(compare::Args),
    /// The command line on streams of small graphs, against countg and labelg
    Streams(streams::Args),
    /// Time and memory from 100,000 to 1,000,000 vertices
    Scaling(scaling::Args),
    /// Answers on seeded random graphs, against nauty
    Differential(differential::Args),
    /// One timed run, which the other commands start as a child process
    #[command(hide = true)]
    Measure(measure::Args),
    /// A share of a differential run, which that command starts as a child process
    #[command(hide = true)]
    CheckSeeds(differential::Work),
}

fn main() -> anyhow::Result<()> {
    match Command::parse() {
        Command::Group(args) => compare::run(Mode::Group, &args),
        Command::Auto(args) => compare::run(Mode::Auto, &args),
        Command::Canonical(args) => compare::run(Mode::Canonical, &args),
        Command::Streams(args) => streams::run(&args),
        Command::Scaling(args) => scaling::run(&args),
        Command::Differential(args) => differential::run(&args),
        Command::Measure(args) => measure::run_in_this_process(&args),
        Command::CheckSeeds(work) => differential::run_in_this_process(&work),
    }
}
