//! Vsep against nauty on seeded small graphs of every kind, under varied settings.

mod blocks;
mod case;
mod check;
mod large;
mod oracle;
mod recipe;
mod settings;
mod tally;

use crate::measure::word;
use crate::publish::{Destination, Report};
use anyhow::{Context, Result, anyhow, ensure};
use case::Case;
use check::Check;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::process::{Child, Command, Stdio};
use tally::{Event, Tally};

/// A worker gives up after this many disagreements.
const MOST_REPORTS: usize = 5;
const SEEDS_BETWEEN_PROGRESS_LINES: u64 = 50_000;

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    work: Work,
    /// Worker processes [default: one for each core]
    #[arg(long, value_parser = clap::value_parser!(u64).range(1..))]
    jobs: Option<u64>,
    #[command(flatten)]
    destination: Destination,
}

#[derive(clap::Args)]
pub struct Work {
    /// The number of seeds, each of which makes a pair of graphs
    #[arg(long, default_value_t = 1_000_000, value_parser = clap::value_parser!(u64).range(1..))]
    count: u64,
    /// The first seed
    #[arg(long, default_value_t = 0)]
    seed: u64,
    /// One seed in this many makes graphs of 128 to about 600 vertices
    #[arg(long, default_value_t = 100, value_name = "N", value_parser = clap::value_parser!(u64).range(1..))]
    large_every: u64,
    /// What to check
    #[arg(long, value_delimiter = ',', default_value = "group,isomorphism,canonical,scheme-2")]
    checks: Vec<Check>,
}

/// Shares the seeds among processes, and not threads, because nauty has global state.
pub fn run(args: &Args) -> Result<()> {
    let Work { count, seed, large_every, checks } = &args.work;
    let end = seed.checked_add(*count).context("the seeds must be below 2^64 - 1")?;
    let cores = std::thread::available_parallelism()?.get() as u64;
    let share = count.div_ceil(args.jobs.unwrap_or(cores));
    let checks = checks.iter().map(|&check| word(check)).collect::<Vec<_>>().join(",");
    let flags = format!("--large-every {large_every} --checks {checks}");
    let starts = (*seed..end).step_by(share as usize);
    let workers = starts.map(|start| start_worker(start, share.min(end - start), &flags));
    let workers: Vec<Child> = workers.collect::<Result<_>>()?;
    // Every worker is awaited before any error is returned, so that none outlives the run.
    let outputs: Vec<_> = workers.into_iter().map(Child::wait_with_output).collect();
    let mut tally = Tally::default();
    for output in outputs {
        let output = output?;
        ensure!(output.status.success(), "a worker failed: {}", output.status);
        tally.merge(serde_json::from_slice(&output.stdout)?);
    }
    args.destination.publish(Report {
        section: "differential".into(),
        markdown: format!("With `--count {count} {flags}`:\n\n{}", tally.markdown()),
        details: format!("\nThe seeds were {seed} to {}.\n", end - 1),
        problems: tally.disagreements,
    })
}

fn start_worker(seed: u64, count: u64, flags: &str) -> Result<Child> {
    let mut worker = Command::new(std::env::current_exe()?);
    worker.arg("check-seeds").args(flags.split(' '));
    worker.args([format!("--seed={seed}"), format!("--count={count}")]);
    Ok(worker.stdout(Stdio::piped()).spawn()?)
}

/// The worker's side: prints each disagreement as it comes, and at the end its tally as JSON.
pub fn run_in_this_process(work: &Work) -> Result<()> {
    let mut tally = Tally::default();
    for seed in work.seed..work.seed + work.count {
        check_seed(seed, work, &mut tally).with_context(|| format!("seed {seed}"))?;
        if tally.disagreements.len() >= MOST_REPORTS {
            eprintln!("Gave up at seed {seed}");
            break;
        }
        if (seed + 1 - work.seed).is_multiple_of(SEEDS_BETWEEN_PROGRESS_LINES) {
            eprintln!("Checked seeds {} to {seed}", work.seed);
        }
    }
    println!("{}", serde_json::to_string(&tally)?);
    Ok(())
}

fn check_seed(seed: u64, work: &Work, tally: &mut Tally) -> Result<()> {
    let Work { large_every, checks, .. } = work;
    let case = Case::new(seed, seed.is_multiple_of(*large_every))?;
    tally.count(Event::Seed);
    if case.wide[0].as_graph().vertex_count() >= *large::SIZES.start() {
        tally.count(Event::Large);
    }
    if case.known.by_traces {
        tally.count(Event::ByTraces);
    }
    for &check in checks {
        let result = catch_unwind(AssertUnwindSafe(|| check.run(&case, tally)));
        if let Err(error) = result.unwrap_or_else(|_| Err(anyhow!("the solver panicked"))) {
            let name = word(check);
            let repeat = format!(
                "`bench/run differential --seed {seed} --count 1 --large-every {large_every} --checks {name}`"
            );
            eprintln!("{repeat}: {error:#}\n{case}");
            tally.disagreements.push(repeat);
        }
    }
    Ok(())
}
