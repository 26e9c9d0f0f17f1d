//! Vsep against its peers, graph by graph.

mod plot;
mod report;
mod row;

use crate::inputs::{self, Input};
use crate::measure::{Outcome, Timing, word};
use crate::publish::{Destination, Report, section};
use crate::solvers::{Answer, Solver, dejavu};
use crate::staged::Staged;
use anyhow::{Context, Result, ensure};
use row::Row;
use std::path::PathBuf;
use vsep::families::shuffled;

/// Peers get these caps before the full one, so that one slow peer cannot hold up a fast one.
const EARLY_CAPS: [f64; 2] = [0.3, 3.0];
/// No peer is cut off sooner than this.
const LEAST_CAP: f64 = 0.1;

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub enum Mode {
    Group,
    Auto,
    Canonical,
}

#[derive(clap::Args)]
pub struct Args {
    /// Graph files or folders, plain or gzipped [default: generated families]
    paths: Vec<PathBuf>,
    /// Only the graphs whose name contains one of these
    #[arg(long, value_delimiter = ',', value_name = "TEXT")]
    only: Vec<String>,
    /// Leave out the graphs whose name contains one of these
    #[arg(long, value_delimiter = ',', value_name = "TEXT")]
    skip: Vec<String>,
    /// The solvers to run, if not the usual ones
    #[arg(long, value_delimiter = ',')]
    solvers: Vec<Solver>,
    /// Renumber the vertices at random first
    #[arg(long, value_name = "SEED")]
    shuffle: Option<u64>,
    /// The time cap of nauty and bliss
    #[arg(long, default_value_t = 10.0, value_name = "SECONDS")]
    cap: f64,
    /// The time cap of Traces and dejavu
    #[arg(long, default_value_t = 30.0, value_name = "SECONDS")]
    long_cap: f64,
    /// The time cap of Vsep, whose answers are checked and so are worth waiting for
    #[arg(long, default_value_t = 300.0, value_name = "SECONDS")]
    own_cap: f64,
    /// Stop a peer at this many times the best peer's time; `inf` runs each to its cap
    #[arg(long, default_value_t = 3.0, value_name = "FACTOR")]
    cut_off: f64,
    #[command(flatten)]
    timing: Timing,
    #[command(flatten)]
    destination: Destination,
}

pub fn run(mode: Mode, args: &Args) -> Result<()> {
    ensure!(
        args.cap.min(args.long_cap).min(args.own_cap) >= 0.001,
        "a cap must be at least 0.001 seconds"
    );
    ensure!(args.cut_off >= 1.0, "--cut-off must be at least 1");
    let solvers = args.solvers(mode)?;
    let mut rows = Vec::new();
    inputs::visit(&args.paths, &|name| args.wants(name), &mut |input| {
        let row = args.row(mode, &solvers, &input).context(input.name)?;
        eprintln!("{row}");
        rows.push(row);
        Ok(())
    })?;
    ensure!(!rows.is_empty(), "no graph was found, or none matches the filters");
    args.destination.publish(Report {
        section: section(&word(mode), args.shuffle),
        markdown: report::markdown(&solvers, &rows, args.cap),
        plot: Some(plot::svg(&solvers, &rows)),
        problems: rows.iter().flat_map(|row| row.problems(mode)).collect(),
    })
}

impl Args {
    fn wants(&self, name: &str) -> bool {
        let matches = |texts: &[String]| texts.iter().any(|text| name.contains(text));
        (self.only.is_empty() || matches(&self.only)) && !matches(&self.skip)
    }

    fn solvers(&self, mode: Mode) -> Result<Vec<Solver>> {
        let solvers = match (&self.solvers[..], mode) {
            ([], Mode::Auto) => vec![Solver::Vsep, Solver::Dejavu],
            ([], _) => vec![Solver::Vsep, Solver::Traces, Solver::Nauty, Solver::Bliss],
            (chosen, _) => chosen.to_vec(),
        };
        if solvers.contains(&Solver::Dejavu) {
            ensure!(mode != Mode::Canonical, "dejavu has no canonical forms");
            eprintln!("dejavu {}", dejavu::version().context("dejavu is not on PATH")?);
        }
        Ok(solvers)
    }

    fn cap(&self, solver: Solver) -> f64 {
        match solver {
            Solver::Nauty | Solver::Bliss => self.cap,
            Solver::Traces | Solver::Dejavu => self.long_cap,
            Solver::Vsep => self.own_cap,
        }
    }

    fn row(&self, mode: Mode, solvers: &[Solver], input: &Input) -> Result<Row> {
        let graph = input.graph.as_graph();
        let stage_shuffled = |seed| Staged::new(shuffled(graph, seed)?.as_graph());
        let staged = self.shuffle.map_or_else(|| Staged::new(graph), stage_shuffled)?;
        let mut row = Row::new(&input.name, graph.vertex_count(), solvers);
        if let Some(digits) = &input.expected_order {
            row.references.push(("expected.tsv", Answer::with_digits(digits)?));
        }
        self.race(mode, &staged, &mut row);
        if mode == Mode::Canonical && row.own().and_then(Outcome::answer).is_some() {
            let copy = stage_shuffled(!self.shuffle.unwrap_or(0))?;
            match self.timing.once(Solver::Vsep, mode, &copy, self.own_cap) {
                Outcome::Done(answer) => row.references.push(("Vsep on another shuffle", answer)),
                other => row.notes.push(format!("Vsep on another shuffle: {other:?}")),
            }
        }
        Ok(row)
    }

    /// Runs the solvers under rising caps, until a peer has finished.
    fn race(&self, mode: Mode, graph: &Staged, row: &mut Row) {
        let peers = row.outcomes.iter().filter(|(solver, _)| *solver != Solver::Vsep).count();
        let early_caps = EARLY_CAPS.into_iter().filter(|_| peers > 1 && self.cut_off.is_finite());
        for round_cap in early_caps.chain([f64::INFINITY]) {
            for index in 0..row.outcomes.len() {
                let (solver, Outcome::CutOff(tried)) = row.outcomes[index] else { continue };
                let mut cap = self.cap(solver);
                if solver != Solver::Vsep {
                    let behind = row.best_peer().map(|best| LEAST_CAP.max(self.cut_off * best));
                    cap = cap.min(round_cap).min(behind.unwrap_or(f64::INFINITY));
                }
                if cap > tried {
                    row.outcomes[index].1 = self.timing.best(solver, mode, graph, cap);
                }
            }
            if row.best_peer().is_some() {
                return;
            }
        }
    }
}
