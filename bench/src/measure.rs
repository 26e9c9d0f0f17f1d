//! Runs one solver once on one graph, in a process of its own.

use crate::solvers::nauty::{self, Engine};
use crate::solvers::{Answer, Solver, bliss, dejavu, own};
use crate::staged::{Arrays, Staged};
use crate::{clock::Clock, compare::Mode};
use anyhow::{Context, Result, bail};
use clap::ValueEnum;
use std::path::PathBuf;
use std::process::Command;

/// A solver is run again, up to the number of repeats, until its runs add up to this.
const ENOUGH_SECONDS: f64 = 0.5;

/// How to time a solver.
#[derive(clap::Args)]
pub struct Timing {
    /// Take the best of this many runs, or of as many as fit in half a second
    #[arg(long, default_value_t = 5, value_name = "N")]
    repeats: usize,
    /// Count processor time, which is steadier on a busy machine (dejavu still counts wall time)
    #[arg(long)]
    cpu_time: bool,
}

#[derive(Clone, Debug)]
pub enum Outcome {
    Done(Answer),
    /// There was no answer within this many seconds.
    CutOff(f64),
    Failed(String),
}

impl Outcome {
    pub fn answer(&self) -> Option<&Answer> {
        if let Self::Done(answer) = self { Some(answer) } else { None }
    }
}

impl Timing {
    /// The fastest of a few runs.
    pub fn best(&self, solver: Solver, mode: Mode, graph: &Staged, cap: f64) -> Outcome {
        let first = self.once(solver, mode, graph, cap);
        let Outcome::Done(mut best) = first else { return first };
        for _ in 1..self.repeats.min((ENOUGH_SECONDS / best.seconds).ceil() as usize) {
            match self.once(solver, mode, graph, cap) {
                Outcome::Done(again) if again.conflict(&best).is_some() => {
                    return Outcome::Failed("two runs gave different answers".into());
                }
                Outcome::Done(again) if again.seconds < best.seconds => best = again,
                failed @ Outcome::Failed(_) => return failed,
                _ => {}
            }
        }
        Outcome::Done(best)
    }

    pub fn once(&self, solver: Solver, mode: Mode, graph: &Staged, cap: f64) -> Outcome {
        self.spawn(solver, mode, graph, cap)
            .unwrap_or_else(|error| Outcome::Failed(format!("{error:#}")))
    }

    fn spawn(&self, solver: Solver, mode: Mode, graph: &Staged, cap: f64) -> Result<Outcome> {
        // A direct child would inherit this process's peak memory. GNU time is small.
        let mut command = Command::new("time");
        command.args(["--format", "%M"]);
        if solver == Solver::Dejavu {
            dejavu::append_to(&mut command, &graph.dimacs(), cap);
        } else {
            command.arg(std::env::current_exe()?).arg("measure").arg(graph.folder());
            command.args([word(solver), word(mode), cap.to_string()]);
            command.args(self.cpu_time.then_some("--cpu-time"));
        }
        let output = command.output().context("cannot run GNU time")?;
        let [printed, log] =
            [&output.stdout, &output.stderr].map(|text| String::from_utf8_lossy(text));
        let mut answer = match output.status.code() {
            Some(0) if solver == Solver::Dejavu => dejavu::parse(&printed)?,
            Some(0) => serde_json::from_str(&printed)?,
            Some(dejavu::TIMED_OUT) => return Ok(Outcome::CutOff(cap)),
            Some(code) if Clock::SIGNALS.contains(&(code - 128)) => {
                return Ok(Outcome::CutOff(cap));
            }
            _ => bail!("{}", log.trim().lines().take(2).collect::<Vec<_>>().join("; ")),
        };
        answer.resident_bytes = 1024 * log.lines().last().unwrap_or("").parse::<u64>()?;
        Ok(Outcome::Done(answer))
    }
}

/// How the command line spells `value`.
pub fn word(value: impl ValueEnum) -> String {
    value.to_possible_value().expect("no value is hidden").get_name().to_owned()
}

#[derive(clap::Args)]
pub struct Args {
    folder: PathBuf,
    solver: Solver,
    mode: Mode,
    cap: f64,
    #[arg(long)]
    cpu_time: bool,
}

/// The child's side: prints the answer as JSON, or dies by a signal at the cap.
pub fn run_in_this_process(args: &Args) -> Result<()> {
    let arrays = Arrays::load(&args.folder)?;
    let clock = Clock { cpu_time: args.cpu_time, cap: args.cap };
    let canonical = args.mode == Mode::Canonical;
    let answer = match args.solver {
        Solver::Vsep => own::solve(arrays.graph()?, args.mode, clock)?,
        Solver::Traces => nauty::solve(Engine::Traces, arrays, canonical, clock)?.answer(),
        Solver::Nauty => nauty::solve(Engine::Nauty, arrays, canonical, clock)?.answer(),
        Solver::Bliss => bliss::solve(arrays, canonical, clock)?,
        Solver::Dejavu => bail!("dejavu is a program of its own"),
    };
    println!("{}", serde_json::to_string(&answer)?);
    Ok(())
}
