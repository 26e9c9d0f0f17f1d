//! How Vsep's time and memory grow when a graph gets ten times as large.

use crate::inputs::generate;
use crate::measure::{Job, Outcome, Timing};
use crate::publish::{Destination, Report, figure, mebibytes, milliseconds, section, table};
use crate::solvers::{Answer, Mode, Solver};
use crate::{clock::Clock, staged::Staged};
use anyhow::{Result, bail, ensure};
use vsep::{Order, families::shuffled};

const CAP_SECONDS: f64 = 60.0;

/// The two sizes of each family.
const FAMILIES: [(&str, [u32; 2]); 5] = [
    ("empty", [100_000, 1_000_000]),
    ("star", [100_000, 1_000_000]),
    ("random-tree", [100_000, 1_000_000]),
    ("grid", [316, 1000]),
    ("triangles", [33_333, 333_333]),
];

#[derive(clap::Args)]
pub struct Args {
    /// Renumber the vertices at random first
    #[arg(long, value_name = "SEED")]
    shuffle: Option<u64>,
    #[command(flatten)]
    timing: Timing,
    #[command(flatten)]
    destination: Destination,
}

pub fn run(args: &Args) -> Result<()> {
    let (mut rows, mut problems) = (Vec::new(), Vec::new());
    for (family, sizes) in FAMILIES {
        eprintln!("{family}");
        match sizes.map(|size| solve(family, size, args)) {
            [Ok(small), Ok(large)] => rows.push(row(family, &small, &large)),
            [Err(error), _] | [_, Err(error)] => problems.push(format!("{family}: {error:#}")),
        }
    }
    let header = ["Family", "Time, ms", "Growth", "Budget used, MiB", "Growth"];
    let markdown = format!("{}\n{}", table(&header, rows), printing());
    let section = section("scaling", args.shuffle);
    args.destination.publish(Report::new(section, markdown, problems))
}

fn solve(family: &str, size: u32, args: &Args) -> Result<Answer> {
    let sides = format!(" {size}").repeat(if family == "grid" { 2 } else { 1 });
    let mut graph = generate(&format!("{family}{sides}"), 1)?;
    if let Some(seed) = args.shuffle {
        graph = shuffled(graph.as_graph(), seed)?;
    }
    let staged = Staged::new(graph.as_graph())?;
    let answer = match args.timing.best(Solver::Vsep, Job::new(Mode::Group, &staged), CAP_SECONDS) {
        Outcome::Done(answer) if !answer.unproven => answer,
        other => bail!("no proven answer at size {size}: {other:?}"),
    };
    if let Some(factors) = known_order(family, size) {
        let known = Answer::with_digits(&Order::new(&factors).to_string())?;
        ensure!(answer.conflict(&known).is_none(), "a wrong order at size {size}");
    }
    Ok(answer)
}

fn known_order(family: &str, size: u32) -> Option<Vec<u32>> {
    match family {
        "empty" => Some((1..=size).collect()),
        "star" => Some((1..size).collect()),
        "grid" => Some(vec![8]),
        "triangles" => Some((1..=size).map(|count| 6 * count).collect()),
        _ => None,
    }
}

fn row(family: &str, small: &Answer, large: &Answer) -> Vec<String> {
    let [little, much] = [small, large].map(|answer| answer.budget_bytes.unwrap_or(0) as u64);
    vec![
        family.into(),
        format!("{} to {}", milliseconds(small.seconds), milliseconds(large.seconds)),
        figure(large.seconds / small.seconds),
        format!("{} to {}", mebibytes(little), mebibytes(much)),
        figure(much as f64 / little as f64),
    ]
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
