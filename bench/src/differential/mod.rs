//! Vsep against nauty on seeded small graphs of every kind, under varied settings.

mod check;
mod draft;
mod oracle;
mod recipe;
mod settings;

use anyhow::{Result, anyhow, ensure};
use check::Case;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::process::Command;

/// A worker gives up after this many disagreements.
const MOST_REPORTS: u64 = 5;

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
enum Check {
    Group,
    Isomorphism,
    Canonical,
}

#[derive(clap::Args)]
pub struct Args {
    /// The number of seeds, each of which makes a pair of graphs
    #[arg(long, default_value_t = 1_000_000)]
    count: u64,
    /// The first seed
    #[arg(long, default_value_t = 0)]
    seed: u64,
    /// What to check
    #[arg(long, value_delimiter = ',', default_value = "group,isomorphism,canonical")]
    checks: Vec<Check>,
    /// Worker processes [default: one for each core]
    #[arg(long)]
    jobs: Option<u64>,
}

pub fn run(args: &Args) -> Result<()> {
    let cores = std::thread::available_parallelism()?.get() as u64;
    match args.jobs.unwrap_or(cores).min(args.count) {
        0 | 1 => check_seeds(args),
        jobs => share_among_processes(args, jobs),
    }
}

/// Processes, not threads, because nauty has global state.
fn share_among_processes(args: &Args, jobs: u64) -> Result<()> {
    let checks: Vec<String> =
        args.checks.iter().map(|&check| crate::measure::word(check)).collect();
    let mut workers = Vec::new();
    for job in 0..jobs {
        let (start, end) = (args.count * job / jobs, args.count * (job + 1) / jobs);
        let mut worker = Command::new(std::env::current_exe()?);
        worker.args(["differential", "--jobs=1", "--checks", &checks.join(",")]);
        worker.args([format!("--seed={}", args.seed + start), format!("--count={}", end - start)]);
        workers.push(worker.spawn()?);
    }
    let statuses: Result<Vec<_>, _> = workers.iter_mut().map(|worker| worker.wait()).collect();
    ensure!(statuses?.iter().all(|status| status.success()), "a worker failed");
    println!("{} seeds, no disagreement", args.count);
    Ok(())
}

fn check_seeds(args: &Args) -> Result<()> {
    let (mut disagreements, mut tally) = (0, check::Tally::default());
    for seed in args.seed..args.seed + args.count {
        let case = Case::new(seed, &mut tally)?;
        for &check in &args.checks {
            let result = catch_unwind(AssertUnwindSafe(|| case.check(check, &mut tally)));
            if let Err(error) = result.unwrap_or_else(|_| Err(anyhow!("the solver panicked"))) {
                println!("Seed {seed}, {check:?}: {error:#}\n{case}");
                println!("Repeat with: bench/run differential --seed {seed} --count 1\n");
                disagreements += 1;
            }
        }
        ensure!(disagreements < MOST_REPORTS, "gave up at seed {seed}");
        if (seed + 1 - args.seed).is_multiple_of(50_000) {
            eprintln!("Checked seeds {} to {seed}", args.seed);
        }
    }
    println!("{} seeds from {}: {disagreements} disagreements; {tally}", args.count, args.seed);
    ensure!(disagreements == 0, "Vsep and nauty disagree");
    Ok(())
}
