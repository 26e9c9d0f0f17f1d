//! How the time for a group grows as the budget shrinks, under the two policies for a full store.

use crate::inputs::{Input, Selection};
use crate::publish::{Destination, Report, docs_file, figure, table};
use anyhow::Result;
use std::fmt::Write;
use std::time::Instant;
use vsep::families::shuffled;
use vsep::{Config, Graph, OnFull, Requirement, Solver, Task};

/// KiB above the minimum. The default budget follows them.
const EXTRAS: [usize; 3] = [0, 16, 64];
const LABELS: [&str; 4] = ["minimum", "+ 16 KiB", "+ 64 KiB", "default"];
/// Shorter times count as this, in seconds.
const LEAST_TIME: f64 = 0.001;
/// The table and the plot show the graphs that are slowest at the minimum, one for each color.
const COLORS: [&str; 6] = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#000000"];

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    graphs: Selection,
    /// The shuffles of each graph
    #[arg(long, default_value_t = 3, value_name = "N", value_parser = clap::value_parser!(u64).range(1..))]
    shuffles: u64,
    /// Larger graphs get only 64 KiB above the minimum, and the default
    #[arg(long, default_value_t = 3000, value_name = "N")]
    most_vertices: usize,
    #[command(flatten)]
    destination: Destination,
}

/// One shuffle of a graph at one of the `EXTRAS`.
struct Trial {
    name: String,
    place: usize,
    by_policy: [Run; 2],
    /// The seconds with the default budget.
    ample: f64,
}

/// One graph's seconds by policy and budget, as geometric means over the shuffles.
struct Curves {
    name: String,
    seconds: [[f64; 4]; 2],
}

pub fn run(args: &Args) -> Result<()> {
    let (mut trials, mut problems) = (Vec::new(), Vec::new());
    args.graphs.visit(&mut |input| {
        eprintln!("{}", input.name);
        (1..=args.shuffles)
            .try_for_each(|seed| args.measure(&input, seed, &mut trials, &mut problems))
    })?;
    let mut all: Vec<Curves> = trials.chunk_by(|a, b| a.name == b.name).map(Curves::new).collect();
    let worst = worst_cases(&trials, &all);
    let graphs = all.len();
    all.retain(|curves| curves.seconds[0][0].is_finite());
    let small = all.len();
    all.sort_by(|a, b| b.seconds[0][0].total_cmp(&a.seconds[0][0]));
    all.truncate(COLORS.len());
    if args.destination.update_docs {
        std::fs::write(docs_file("svg").with_file_name("budgets.svg"), svg(&all))?;
    }
    let header = ["Graph", "Default, ms", LABELS[0], LABELS[1], LABELS[2]];
    let markdown = format!(
        "{graphs} graphs, {small} of them at every budget, in {} shuffles each.\n\n{worst}\n{}",
        args.shuffles,
        table(&header, all.iter().map(Curves::row))
    );
    args.destination.publish(Report::new("budgets", markdown, problems))
}

impl Args {
    fn measure(
        &self,
        input: &Input,
        seed: u64,
        trials: &mut Vec<Trial>,
        problems: &mut Vec<String>,
    ) -> Result<()> {
        let graph = shuffled(input.graph.as_graph(), seed)?;
        let graph = graph.as_graph();
        let ample = solve(graph, None, OnFull::Exact)?;
        let first = if graph.vertex_count() > self.most_vertices { EXTRAS.len() - 1 } else { 0 };
        for (place, extra) in EXTRAS.into_iter().enumerate().skip(first) {
            let usual = solve(graph, Some(extra << 10), OnFull::Heuristic)?;
            // Unless the store fills, the two policies are one search.
            let exact = if usual.fell_back {
                solve(graph, Some(extra << 10), OnFull::Exact)?
            } else {
                usual.clone()
            };
            for run in [&usual, &exact].into_iter().filter(|run| run.order != ample.order) {
                problems.push(format!("{}: order {} at {}", input.name, run.order, LABELS[place]));
            }
            let name = input.name.clone();
            trials.push(Trial { name, place, by_policy: [usual, exact], ample: ample.seconds });
        }
        Ok(())
    }
}

fn worst_cases(trials: &[Trial], all: &[Curves]) -> String {
    fn worst<'a>(label: &str, values: impl Iterator<Item = (f64, &'a String)>) -> Vec<String> {
        let most = values.max_by(|a, b| a.0.total_cmp(&b.0));
        vec![
            label.into(),
            most.map_or("-".into(), |(value, name)| format!("{} ({name})", figure(value))),
        ]
    }
    let last = EXTRAS.len() - 1;
    let tight = trials.iter().filter(|trial| trial.place < last);
    let roomy = trials.iter().filter(|trial| trial.place == last);
    let unproven =
        trials.iter().map(|trial| &trial.by_policy).filter(|[usual, _]| !usual.is_proven);
    let needless = unproven.clone().filter(|[usual, exact]| exact.seconds < usual.seconds / 2.0);
    let slow = tight.clone().filter(|trial| trial.by_policy[0].seconds > 1.0);
    let rows = [
        worst(
            "Default flags, at the minimum and + 16 KiB: the longest run, s",
            tight.map(|trial| (trial.by_policy[0].seconds, &trial.name)),
        ),
        worst(
            "Of those that take over 1 s, the largest time over the default budget's",
            slow.map(|trial| (trial.by_policy[0].seconds / trial.ample, &trial.name)),
        ),
        vec![
            "Runs with default flags that end without a proof".into(),
            unproven.count().to_string(),
        ],
        vec![
            "Of those, proven by `--on-full exact` in half the time".into(),
            needless.count().to_string(),
        ],
        worst(
            "`--on-full exact` at + 64 KiB over the default budget: the worst graph",
            all.iter()
                .map(|Curves { name, seconds: [_, exact] }| (exact[last] / exact[last + 1], name)),
        ),
        worst(
            "The worst single shuffle",
            roomy.map(|trial| (trial.by_policy[1].seconds / trial.ample, &trial.name)),
        ),
    ];
    table(&["Measure", "Worst"], rows)
}

#[derive(Clone)]
struct Run {
    seconds: f64,
    order: String,
    is_proven: bool,
    fell_back: bool,
}

fn solve(graph: Graph<'_>, extra: Option<usize>, on_full: OnFull) -> Result<Run> {
    let least = Requirement::new::<u32>(Task::Automorphisms, graph.vertex_count()).minimum();
    let mut config = Config::new();
    (config.memory, config.on_full) = (extra.map(|extra| least + extra), on_full);
    let (mut solver, started) = (Solver::new(config), Instant::now());
    let group = solver.automorphisms(graph, |found| _ = std::hint::black_box(found))?;
    let seconds = started.elapsed().as_secs_f64().max(LEAST_TIME);
    Ok(Run {
        seconds,
        order: group.order_at_least().to_string(),
        is_proven: group.order().is_some(),
        fell_back: group.fallback().is_some(),
    })
}

impl Curves {
    /// From all the trials of one graph. A budget that it did not get has no number.
    fn new(trials: &[Trial]) -> Self {
        let mean = |place: usize, seconds: &dyn Fn(&Trial) -> f64| {
            let logs =
                trials.iter().filter(|trial| trial.place == place).map(|trial| seconds(trial).ln());
            (logs.clone().sum::<f64>() / logs.count() as f64).exp()
        };
        let seconds = [0, 1].map(|policy| {
            std::array::from_fn(|place| match place < EXTRAS.len() {
                true => mean(place, &|trial| trial.by_policy[policy].seconds),
                false => mean(place - 1, &|trial| trial.ample),
            })
        });
        Self { name: trials[0].name.clone(), seconds }
    }

    fn row(&self) -> Vec<String> {
        let ample = self.seconds[0][EXTRAS.len()];
        let ratios = (0..EXTRAS.len())
            .map(|place| self.seconds.map(|curve| figure(curve[place] / ample)).join(" / "));
        [self.name.clone(), figure(ample * 1e3)].into_iter().chain(ratios).collect()
    }
}

/// Time on a logarithmic axis against the budget, with a solid and a dashed line for each graph.
fn svg(all: &[Curves]) -> String {
    let x = |place: usize| 80 + 140 * place;
    let y = |seconds: f64| 50.0 + 75.0 * (2.0 - seconds.log10()).clamp(0.0, 4.0);
    let mut svg = "<svg xmlns='http://www.w3.org/2000/svg' width='640' height='385' font-family='sans-serif' font-size='12'>\n\
         <rect width='640' height='385' fill='white'/>\n\
         <text x='80' y='24'>Time for the group. Solid: default flags. Dashed: --on-full exact.</text>\n".to_owned();
    for seconds in [0.01, 0.1, 1.0, 10.0, 100.0] {
        let y = y(seconds);
        _ = writeln!(
            svg,
            "<path d='M80 {y}H500' stroke='#ddd'/><text x='70' y='{}' text-anchor='end'>{seconds} s</text>",
            y + 4.0
        );
    }
    for (place, label) in LABELS.iter().enumerate() {
        _ = writeln!(svg, "<text x='{}' y='372' text-anchor='middle'>{label}</text>", x(place));
    }
    for (index, (curves, color)) in all.iter().zip(COLORS).enumerate() {
        for (curve, dashes) in curves.seconds.iter().zip(["none", "5 4"]) {
            let points: Vec<_> = curve
                .iter()
                .enumerate()
                .map(|(place, &time)| format!("{},{:.1}", x(place), y(time)))
                .collect();
            _ = writeln!(
                svg,
                "<polyline points='{}' fill='none' stroke='{color}' stroke-width='2' stroke-dasharray='{dashes}'/>",
                points.join(" ")
            );
        }
        let name = curves.name.replace('&', "&amp;").replace('<', "&lt;");
        _ = writeln!(svg, "<text x='520' y='{}' fill='{color}'>{name}</text>", 60 + 20 * index);
    }
    svg + "</svg>\n"
}
