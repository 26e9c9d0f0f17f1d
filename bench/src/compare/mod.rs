//! Vsep against its peers, graph by graph.

mod data;
mod numbering;
mod plot;
mod row;
mod summary;

use crate::inputs::{Input, Selection};
use crate::measure::{Job, Outcome, Timing, word};
use crate::publish::{Destination, Report, docs_file, results_folder, update_page};
use crate::solvers::{Answer, Mode, Solver, baseline, dejavu};
use anyhow::{Context, Result, ensure};
use numbering::Numbering;
use row::{Coverage, Row, Series};
use std::fs;
use std::path::Path;

/// Peers get these caps before the full one, so that one slow peer cannot hold up a fast one.
const EARLY_CAPS: [f64; 2] = [0.3, 3.0];
/// No peer is cut off sooner than this.
const LEAST_CAP: f64 = 0.1;

const ANOTHER_NUMBERING: &str = "Vsep in another numbering";

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    graphs: Selection,
    /// The solvers to run, if not the usual ones
    #[arg(long, value_delimiter = ',')]
    solvers: Vec<Solver>,
    /// Also run dejavu, which must be on PATH
    #[arg(long)]
    dejavu: bool,
    /// Also run this git revision of Vsep, which is first unpacked and built under bench/target
    ///
    /// It is no peer. The report gains the geometric mean of this checkout's time over the baseline's,
    /// and the run fails if their orders, orbits or canonical keys differ. `--solvers vsep` leaves the
    /// peers out.
    #[arg(long, value_name = "REVISION")]
    baseline: Option<String>,
    /// The numberings of each graph, which every solver gets: `given`, or the seed of a shuffle
    ///
    /// A graph's ratio is the geometric mean over them, and the worst ratio is that of a single one.
    /// Vsep's order and key must be the same in all.
    #[arg(long, alias = "shuffle", value_delimiter = ',', default_value = "given,1,2")]
    numberings: Vec<Numbering>,
    /// The time cap of nauty and bliss
    #[arg(long, default_value_t = 10.0, value_name = "SECONDS")]
    cap: f64,
    /// The time cap of Traces and dejavu
    #[arg(long, default_value_t = 30.0, value_name = "SECONDS")]
    long_cap: f64,
    /// The time cap of Vsep and the baseline, whose answers are checked and so are worth waiting for
    #[arg(long, default_value_t = 300.0, value_name = "SECONDS")]
    own_cap: f64,
    /// Stop a peer at this many times the best peer's time; `inf` runs each to its cap
    ///
    /// No peer is stopped before 0.1 s. Peers are tried with 0.3 s, then 3 s, then their full cap, until
    /// one finishes.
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
    let baseline = args.baseline.as_deref().map(baseline::build).transpose()?;
    let mut rows = Vec::new();
    args.graphs.visit(&mut |input| {
        rows.extend(args.rows(mode, &solvers, baseline.as_deref(), &input).context(input.name)?);
        Ok(())
    })?;
    let rows = data::merged(Vec::new(), &rows, false);
    let section = word(mode);
    let results = results_folder()?.join(&section);
    fs::write(results.with_extension("tsv"), data::write(&rows))?;
    fs::write(results.with_extension("svg"), plot::svg(&rows))?;
    if args.destination.update_docs {
        update_docs(&rows, args.graphs.is_narrowed())?;
    }
    let problems = rows.iter().flat_map(Row::problems).collect();
    let (markdown, details) = (summary::markdown(&rows), summary::over_the_baseline(&rows));
    Report { section, markdown, details, problems }.save()
}

/// Puts `rows` in the data file of the docs, and makes the summary and the plot from that file.
pub fn update_docs(rows: &[Row], is_narrowed: bool) -> Result<()> {
    let path = docs_file("tsv");
    let read = || data::read(&fs::read_to_string(&path)?);
    let old = read().with_context(|| path.display().to_string())?;
    let text = data::write(&data::merged(old, rows, is_narrowed));
    fs::write(&path, &text)?;
    // Only the rounded figures count, so that the file alone gives the same summary.
    let rows = data::read(&text)?;
    fs::write(docs_file("svg"), plot::svg(&rows))?;
    update_page("summary", &summary::markdown(&rows))
}

impl Args {
    fn solvers(&self, mode: Mode) -> Result<Vec<Solver>> {
        let mut solvers = match (&self.solvers[..], mode) {
            ([], Mode::Auto) => vec![Solver::Vsep, Solver::Dejavu],
            ([], _) => vec![Solver::Vsep, Solver::Traces, Solver::Nauty, Solver::Bliss],
            (chosen, _) => chosen.to_vec(),
        };
        solvers.extend(self.dejavu.then_some(Solver::Dejavu));
        solvers.extend(self.baseline.is_some().then_some(Solver::Baseline));
        solvers.sort_by_key(|&solver| solver as usize);
        solvers.dedup();
        if solvers.contains(&Solver::Dejavu) {
            ensure!(mode.scheme().is_none(), "dejavu has no canonical forms");
            eprintln!("dejavu {}", dejavu::version().context("dejavu is not on PATH")?);
        }
        Ok(solvers)
    }

    fn cap(&self, solver: Solver) -> f64 {
        match solver {
            Solver::Nauty | Solver::Bliss => self.cap,
            Solver::Traces | Solver::Dejavu => self.long_cap,
            Solver::Vsep | Solver::Baseline => self.own_cap,
        }
    }

    /// A row for each numbering.
    fn rows(
        &self,
        mode: Mode,
        solvers: &[Solver],
        baseline: Option<&Path>,
        input: &Input,
    ) -> Result<Vec<Row>> {
        let graph = input.graph.as_graph();
        let series = Series { mode, set: input.set.clone(), coverage: Coverage::Several };
        let mut rows = Vec::<Row>::new();
        for &numbering in &self.numberings {
            let mut row = Row::new(series.clone(), &input.name, graph.vertex_count(), solvers);
            row.numbering = Some(numbering);
            row.references.extend(input.expected.clone().map(|answer| ("expected.tsv", answer)));
            if let Some(earlier) = rows.iter().find_map(|row| row.own()?.answer()) {
                row.references.push((ANOTHER_NUMBERING, Answer { orbits: None, ..*earlier }));
            }
            self.race(Job { baseline, ..Job::new(mode, &numbering.stage(graph)?) }, &mut row);
            eprintln!("{row}");
            rows.push(row);
        }
        // No peer can check a key, so it always needs a second numbering.
        if let ([row], Some(_)) = (&mut rows[..], mode.scheme())
            && row.own().and_then(Outcome::answer).is_some()
        {
            let copy = self.numberings[0].another().stage(graph)?;
            match self.timing.once(Solver::Vsep, Job::new(mode, &copy), self.own_cap) {
                Outcome::Done(answer) => row.references.push((ANOTHER_NUMBERING, answer)),
                other => row.notes.push(format!("{ANOTHER_NUMBERING}: {other:?}")),
            }
        }
        Ok(rows)
    }

    /// Runs the solvers under rising caps, until a peer has finished.
    fn race(&self, job: Job, row: &mut Row) {
        let peers = row.outcomes.iter().filter(|(solver, _)| solver.is_peer()).count();
        let early_caps = EARLY_CAPS.into_iter().filter(|_| peers > 1 && self.cut_off.is_finite());
        for round_cap in early_caps.chain([f64::INFINITY]) {
            for index in 0..row.outcomes.len() {
                let (solver, Outcome::CutOff(tried)) = row.outcomes[index] else { continue };
                let mut cap = self.cap(solver);
                if solver.is_peer() {
                    let behind = row.best_peer().map(|best| LEAST_CAP.max(self.cut_off * best));
                    cap = cap.min(round_cap).min(behind.unwrap_or(f64::INFINITY));
                }
                if cap > tried {
                    row.outcomes[index].1 = self.timing.best(solver, job, cap);
                }
            }
            // dejavu can finish after its cap, and then another peer may still be faster.
            if row.best_peer().is_some_and(|seconds| seconds <= round_cap) {
                return;
            }
        }
    }
}
