//! How Vsep's time and memory grow when a graph gets ten times as large.

use crate::families::generate;
use crate::measure::{Job, Outcome, Timing, word};
use crate::publish::{Destination, Report, figure, mebibytes, milliseconds, section, table};
use crate::solvers::{Answer, Mode, Solver};
use crate::{clock::Clock, staged::Staged};
use anyhow::{Result, bail, ensure};
use vsep::{Order, families::shuffled};

/// The factors of a group's order at a size, if mathematics gives them.
type KnownOrder = Option<fn(u32) -> Vec<u32>>;

/// A recipe with N for its size, and two sizes. Almost no random cubic graph has symmetry.
const FAMILIES: [(&str, [u32; 2], KnownOrder); 11] = [
    ("empty N", [100_000, 1_000_000], Some(|n| (1..=n).collect())),
    ("star N", [100_000, 1_000_000], Some(|n| (1..n).collect())),
    ("random-tree N", [100_000, 1_000_000], None),
    ("grid N N", [316, 1000], Some(|_| vec![8])),
    ("random-regular N 3", [30_000, 300_000], Some(|_| vec![1])),
    ("memory-array N N", [32, 100], Some(|n| (1..=n).map(|count| 2 * count * count).collect())),
    ("butterfly N", [10, 13], Some(|n| vec![2; (2 << n) - 1])),
    ("cfi N", [600, 6000], Some(|n| vec![2; n as usize / 2 + 1])),
    ("triangles N", [33_333, 333_333], Some(|n| (1..=n).map(|count| 6 * count).collect())),
    ("petersen + copies N", [3000, 30_000], Some(|n| (1..=n).map(|count| 120 * count).collect())),
    ("random-regular 20 3 + union N", [1000, 10_000], None),
];

#[derive(clap::Args)]
pub struct Args {
    /// Only the families whose recipe contains one of these
    #[arg(long, value_delimiter = ',', value_name = "TEXT", conflicts_with = "update_docs")]
    only: Vec<String>,
    /// What to time: group, canonical or scheme-2
    #[arg(long, default_value = "group")]
    task: Mode,
    /// Renumber the vertices at random first
    #[arg(long, value_name = "SEED")]
    shuffle: Option<u64>,
    /// The time after which a run is stopped, and counts as a failed check
    #[arg(long, default_value_t = 20.0, value_name = "SECONDS")]
    cap: f64,
    #[command(flatten)]
    timing: Timing,
    #[command(flatten)]
    destination: Destination,
}

struct Run {
    vertices: usize,
    outcome: Outcome,
}

pub fn run(args: &Args) -> Result<()> {
    ensure!(args.cap >= 0.001, "the cap must be at least 0.001 seconds");
    let (mut rows, mut problems) = (Vec::new(), Vec::new());
    for (family, sizes, known) in FAMILIES.into_iter().filter(|(family, ..)| args.wants(family)) {
        eprintln!("{family}");
        match sizes.map(|size| args.solve(family, size, known)) {
            [Ok(small), Ok(large)] => {
                if [&small, &large].iter().any(|run| run.outcome.answer().is_none()) {
                    problems.push(format!("{family}: Vsep took over {} s", args.cap));
                }
                rows.push(row(family, [&small, &large]));
            }
            [Err(error), _] | [_, Err(error)] => problems.push(format!("{family}: {error:#}")),
        }
    }
    ensure!(rows.len() + problems.len() > 0, "no family matches --only");
    let header = ["Family", "Vertices", "Time, ms", "Growth", "Budget used, MiB", "Growth"];
    let mut markdown = table(&header, rows);
    if args.only.is_empty() && args.task == Mode::Group {
        markdown = format!("{markdown}\n{}", printing());
    }
    let name = match args.task {
        Mode::Group => "scaling".into(),
        task => format!("scaling-{}", word(task)),
    };
    args.destination.publish(Report::new(section(&name, args.shuffle), markdown, problems))
}

impl Args {
    fn wants(&self, family: &str) -> bool {
        self.only.is_empty() || self.only.iter().any(|text| family.contains(text))
    }

    fn solve(&self, family: &str, size: u32, known: KnownOrder) -> Result<Run> {
        let mut graph = generate(&family.replace('N', &size.to_string()), 1)?;
        if let Some(seed) = self.shuffle {
            graph = shuffled(graph.as_graph(), seed)?;
        }
        let staged = Staged::new(graph.as_graph())?;
        let outcome = self.timing.best(Solver::Vsep, Job::new(self.task, &staged), self.cap);
        match (&outcome, known) {
            (Outcome::Failed(cause), _) => bail!("no answer at size {size}: {cause}"),
            (Outcome::Done(answer), _) if answer.unproven => bail!("no proof at size {size}"),
            (Outcome::Done(answer), Some(factors)) => {
                let known = Answer::with_digits(&Order::new(&factors(size)).to_string())?;
                ensure!(answer.conflict(&known).is_none(), "a wrong order at size {size}");
            }
            _ => {}
        }
        Ok(Run { vertices: staged.outline.vertices, outcome })
    }
}

fn row(family: &str, runs @ [small, large]: [&Run; 2]) -> Vec<String> {
    let growth = match (small.outcome.answer(), &large.outcome) {
        (Some(small), Outcome::Done(large)) => figure(large.seconds / small.seconds),
        (Some(small), Outcome::CutOff(cap)) => format!("> {}", figure(cap / small.seconds)),
        _ => "-".into(),
    };
    let memory = match runs.map(|run| run.outcome.answer()?.budget_bytes) {
        [Some(little), Some(much)] => [
            format!("{} to {}", mebibytes(little as u64), mebibytes(much as u64)),
            figure(much as f64 / little as f64),
        ],
        _ => ["-", "-"].map(String::from),
    };
    let vertices = format!("{} to {}", small.vertices, large.vertices);
    let times = format!("{} to {}", small.outcome, large.outcome);
    [family.into(), vertices, times, growth].into_iter().chain(memory).collect()
}

fn printing() -> String {
    let [(few, quick), (many, slow)] = [100_000, 1_000_000].map(|last| {
        let factors: Vec<u32> = (1..=last).collect();
        Clock::default().time(|| Order::new(&factors).to_string().len())
    });
    format!(
        "Printing the {few} digits of 100,000! takes {} ms, and the {many} of 1,000,000! take {} ms: \
         {} times as long, where a quadratic method would take {} times.\n",
        milliseconds(quick),
        milliseconds(slow),
        figure(slow / quick),
        figure((many as f64 / few as f64).powi(2))
    )
}
