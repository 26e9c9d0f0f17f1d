//! How much faster several threads solve one graph than one thread does.

use crate::inputs::{Input, Selection};
use crate::measure::{Job, Outcome, Timing, word};
use crate::publish::{Destination, Report, figure, table};
use crate::ratio::Ratio;
use crate::solvers::{Mode, Solver};
use crate::staged::Staged;
use anyhow::{Context, Result, ensure};
use vsep::families::shuffled;

/// A search's luck depends on the numbering, so each graph is timed under several.
const SHUFFLES: [u64; 3] = [1, 2, 3];

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    graphs: Selection,
    /// The threads to compare with one
    #[arg(long, default_value_t = 2, value_name = "N", value_parser = clap::value_parser!(u16).range(2..))]
    threads: u16,
    /// What to time; an isomorphism test is between two shuffles
    #[arg(long, default_value = "group")]
    task: Mode,
    /// The time cap of each run
    #[arg(long, default_value_t = 300.0, value_name = "SECONDS")]
    cap: f64,
    /// Take the best of this many runs, or of as many as fit in half a second
    #[arg(long, default_value_t = 5, value_name = "N")]
    repeats: usize,
    #[command(flatten)]
    destination: Destination,
}

pub fn run(args: &Args) -> Result<()> {
    ensure!(args.cap >= 0.001, "a cap must be at least 0.001 seconds");
    let (mut rows, mut speed_ups, mut problems) = (Vec::new(), Vec::new(), Vec::new());
    args.graphs.visit(&mut |input| {
        match args.row(&input) {
            Ok((row, speed_up)) => {
                eprintln!("{}", row.join("  "));
                rows.push(row);
                speed_ups.push(speed_up);
            }
            Err(error) => problems.push(format!("{}: {error:#}", input.name)),
        }
        Ok(())
    })?;
    let several = format!("{} threads, ms", args.threads);
    let table = table(&["Graph", "1 thread, ms", &several, "Speed-up"], rows);
    let mean = Ratio::mean(speed_ups).map_or("-".into(), |mean| figure(mean.value));
    let task = word(args.task);
    let markdown = format!("With `--task {task}`, the geometric mean is **{mean}**.\n\n{table}");
    args.destination.publish(Report::new("threads", markdown, problems))
}

impl Args {
    /// The cells of a graph, and the geometric mean of its speed-ups.
    fn row(&self, input: &Input) -> Result<(Vec<String>, Ratio)> {
        let stage = |seed| Staged::new(shuffled(input.graph.as_graph(), seed)?.as_graph());
        let mut runs: Vec<[Outcome; 2]> = Vec::new();
        for seed in SHUFFLES {
            let first = stage(seed)?;
            let second = (self.task == Mode::Isomorphism).then(|| stage(!seed)).transpose()?;
            let [one, several] = [1, self.threads].map(|threads| {
                let job = Job { threads, second: second.as_ref(), ..Job::new(self.task, &first) };
                Timing::wall(self.repeats).best(Solver::Vsep, job, self.cap)
            });
            let answers = one.answer().zip(several.answer());
            let (alone, together) = answers.with_context(|| format!("{one:?}, {several:?}"))?;
            let conflict = alone.conflict(together);
            ensure!(conflict.is_none(), "threads change the {}", conflict.unwrap_or_default());
            runs.push([one, several]);
        }
        let speed_ups = runs.iter().filter_map(|[one, several]| Ratio::new(one, several));
        let speed_up = Ratio::mean(speed_ups).context("no run was timed")?;
        let times = |side: usize| {
            runs.iter().map(|pair| pair[side].to_string()).collect::<Vec<_>>().join(" / ")
        };
        Ok((vec![input.name.clone(), times(0), times(1), speed_up.to_string()], speed_up))
    }
}
