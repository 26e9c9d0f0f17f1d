//! The hunt for cliffs: graphs on which Vsep is far slower than a peer.

mod case;
mod compose;
mod finding;
mod growth;
mod pieces;
mod referee;
mod report;
mod specimen;
mod trial;

use crate::publish::{Destination, Report};
use crate::solvers::Mode;
use anyhow::{Context, Result, ensure};
use case::Case;
use finding::Finding;
use referee::Referee;
use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::sync::Mutex;
use std::thread;

const SEEDS_BETWEEN_PROGRESS_LINES: u64 = 100;

#[derive(clap::Args)]
pub struct Args {
    /// Only these seeds, in place of a range
    #[arg(conflicts_with_all = ["seed", "count"])]
    seeds: Vec<u64>,
    /// The first seed
    #[arg(long, default_value_t = 0)]
    seed: u64,
    /// The number of seeds
    #[arg(long, default_value_t = 2000, value_parser = clap::value_parser!(u64).range(1..))]
    count: u64,
    /// What to run
    #[arg(long, value_delimiter = ',', default_value = "group,isomorphism,canonical,scheme-2")]
    tasks: Vec<Mode>,
    /// The processor time after which a solver is stopped
    #[arg(long, default_value_t = 1.0, value_name = "SECONDS")]
    cap: f64,
    /// The processor time that each peer gets to confirm an answer that Vsep found quickly
    #[arg(long, default_value_t = 0.05, value_name = "SECONDS")]
    check_cap: f64,
    /// Seeds to run at a time [default: one for each core]
    #[arg(long)]
    jobs: Option<NonZeroUsize>,
    /// Write the graphs of the named seeds to this folder as DIMACS, and run nothing
    ///
    /// Seed 17 gives 17-graph.dimacs, and the same for the numberings copy, third and built, for
    /// lookalike, and for grown if the seed has it. They state their directions and edge colors in a
    /// comment that vsep obeys. bliss needs -directed for a directed graph, and the -layered files for
    /// one with edge colors.
    #[arg(long, value_name = "FOLDER", requires = "seeds")]
    write: Option<PathBuf>,
    #[command(flatten)]
    destination: Destination,
}

pub fn run(args: &Args) -> Result<()> {
    ensure!(args.cap > trial::CLIFF_SECONDS, "--cap must be over {} s", trial::CLIFF_SECONDS);
    ensure!(!args.tasks.contains(&Mode::Auto), "the hunt compares proven answers, so not auto");
    if let Some(folder) = &args.write {
        return args.seeds.iter().try_for_each(|&seed| Case::new(seed)?.write(folder));
    }
    let end = args.seed.checked_add(args.count).context("the seeds must be below 2^64 - 1")?;
    let referee = Referee::new(args.cap, args.check_cap);
    let (findings, seeds) = if args.seeds.is_empty() {
        (args.hunt(&referee, args.seed..end)?, format!("{} to {}", args.seed, end - 1))
    } else {
        (args.hunt(&referee, args.seeds.iter().copied())?, format!("{:?}", args.seeds))
    };
    let peers = Vec::from_iter(referee.peers.iter().map(|peer| peer.name())).join(", ");
    let scope = format!("{} seeds, with `--cap {}`, against {peers}:", findings.len(), args.cap);
    args.destination.publish(Report {
        section: "hunt".into(),
        markdown: format!("{scope}\n\n{}", report::markdown(&findings, &args.tasks)),
        details: format!("\nThe seeds were {seeds}.\n\n{}", report::worst_seeds(&findings)),
        problems: findings.iter().flat_map(report::problems).collect(),
    })
}

impl Args {
    /// Every solver runs in a child process, so threads are enough to share the seeds.
    fn hunt(
        &self,
        referee: &Referee,
        seeds: impl Iterator<Item = u64> + Send,
    ) -> Result<Vec<Finding>> {
        let jobs = self.jobs.map_or_else(thread::available_parallelism, Ok)?;
        let seeds = Mutex::new(seeds);
        let next_seed = || seeds.lock().ok()?.next();
        let work =
            || std::iter::from_fn(next_seed).map(|seed| self.try_seed(referee, seed)).collect();
        let shares: Result<Vec<Vec<Finding>>> = thread::scope(|scope| {
            let workers: Vec<_> = (0..jobs.get()).map(|_| scope.spawn(work)).collect();
            workers.into_iter().map(|worker| worker.join().expect("a worker panicked")).collect()
        });
        let mut findings: Vec<Finding> = shares?.into_iter().flatten().collect();
        findings.sort_by_key(|finding| finding.seed);
        Ok(findings)
    }

    fn try_seed(&self, referee: &Referee, seed: u64) -> Result<Finding> {
        let finding = Case::new(seed).and_then(|case| Finding::new(case, &self.tasks, referee));
        let finding = finding.with_context(|| format!("seed {seed}"))?;
        report::problems(&finding).iter().for_each(|problem| eprintln!("{problem}"));
        if seed.is_multiple_of(SEEDS_BETWEEN_PROGRESS_LINES) {
            eprintln!("Reached seed {seed}");
        }
        Ok(finding)
    }
}
