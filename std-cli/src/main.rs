//! The `vsep` command.
//!
//! `args` turns flags into settings, `input` turns files into graphs, `stream` runs a job on each
//! graph, and `report` prints groups. Each file in `commands` joins them for one command.

mod args;
mod commands;
mod device;
mod failure;
mod input;
mod last_resort;
mod report;
mod room;
mod save;
mod stream;

use clap::{Parser, Subcommand};
use commands::{aut, budget, canon, convert, generate, iso, manual, show};
use failure::{Exit, Failure};
use std::process::ExitCode;

#[global_allocator]
static ALLOCATOR: last_resort::LastResort = last_resort::LastResort;

const AFTER_HELP: &str = "\
Examples:
  vsep gen petersen | vsep aut          The group of a well-known graph
  vsep aut --json --memory 1M big.col   One JSON object, found in 1 MiB
  vsep iso first.g6 second.dimacs       Are they isomorphic, and how?
  vsep canon --unique graphs.g6.gz      One graph of each class

Exit codes:
  0  Answered
  1  iso: not isomorphic
  2  Bad input or usage, or the output cannot be written
  3  A limit stopped it: memory, time, work, nodes or Ctrl-C";

/// Graph automorphism groups, isomorphism and canonical forms inside a fixed memory budget
#[derive(Parser)]
#[command(name = "vsep", version, after_help = AFTER_HELP, max_term_width = 100)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Print the generators, orbits and order of each graph's automorphism group
    Aut(aut::Args),
    /// Decide whether two graphs are isomorphic, and print the mapping
    Iso(iso::Args),
    /// Print each graph's canonical form, or remove isomorphic copies
    Canon(canon::Args),
    /// Print the least memory budget for a graph, and where it goes
    Budget(budget::Args),
    /// Rewrite graphs in another format, unless that would lose something
    Convert(convert::Args),
    /// Write a well-known graph
    Gen(generate::Args),
    /// Solve on a microcontroller, over a serial port or under QEMU
    Device(device::Args),
    /// Print results that `vsep aut --to postcard` saved
    Show(show::Args),
    /// Print a completion script for a shell
    Completions(manual::CompletionArgs),
    /// Print the man page
    Man(manual::ManArgs),
}

fn run(command: Command) -> Result<Exit, Failure> {
    match command {
        Command::Aut(args) => aut::run(args),
        Command::Iso(args) => iso::run(args),
        Command::Canon(args) => canon::run(args),
        Command::Budget(args) => budget::run(args),
        Command::Convert(args) => convert::run(args),
        Command::Gen(args) => generate::run(args),
        Command::Device(args) => device::run(args),
        Command::Show(args) => show::run(args),
        Command::Completions(args) => manual::completions(args),
        Command::Man(args) => manual::man(args),
    }
}

fn main() -> ExitCode {
    let ending = run(Cli::parse().command);
    // Threads that are still running must not add an error of their own.
    std::mem::forget(std::io::stderr().lock());
    ending.map_or_else(|failure| failure.report(), |exit| exit as u8).into()
}
