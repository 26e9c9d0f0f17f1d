//! Runs one solver once on one graph, in a process of its own.

use crate::clock::Clock;
use crate::publish::milliseconds;
use crate::solvers::{Answer, Mode, Solver, dejavu};
use crate::staged::Staged;
use anyhow::{Context, Result, bail, ensure};
use clap::ValueEnum;
use std::fmt;
use std::path::Path;
use std::process::Command;
use std::str::FromStr;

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

/// What a solver is to do.
#[derive(Clone, Copy)]
pub struct Job<'a> {
    pub mode: Mode,
    pub graph: &'a Staged,
    /// The other graph of an isomorphism test.
    pub second: Option<&'a Staged>,
    pub threads: u16,
    /// The program that runs [`Solver::Baseline`].
    pub baseline: Option<&'a Path>,
}

impl<'a> Job<'a> {
    pub fn new(mode: Mode, graph: &'a Staged) -> Self {
        Self { mode, graph, second: None, threads: 1, baseline: None }
    }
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

    /// The time that the run took, or was given.
    pub fn seconds(&self) -> Option<f64> {
        match self {
            Self::Done(answer) => Some(answer.seconds),
            Self::CutOff(cap) => Some(*cap),
            Self::Failed(_) => None,
        }
    }
}

/// The time in milliseconds, after `>` if the run was cut off and before `†` if it gave no proof.
impl fmt::Display for Outcome {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&match self {
            Self::Done(answer) if answer.unproven => format!("{}†", milliseconds(answer.seconds)),
            Self::Done(answer) => milliseconds(answer.seconds),
            Self::CutOff(cap) => format!("> {}", milliseconds(*cap)),
            Self::Failed(_) => "failed".into(),
        })
    }
}

/// Reads back as much as is displayed.
impl FromStr for Outcome {
    type Err = std::num::ParseFloatError;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        if text == "failed" {
            return Ok(Self::Failed(String::new()));
        }
        let seconds = text.trim_matches(['>', ' ', '†']).parse::<f64>()? / 1e3;
        let answer = Answer { seconds, unproven: text.ends_with('†'), ..Answer::default() };
        Ok(if text.starts_with('>') { Self::CutOff(seconds) } else { Self::Done(answer) })
    }
}

impl Timing {
    pub fn wall(repeats: usize) -> Self {
        Self { repeats, cpu_time: false }
    }

    pub fn processor() -> Self {
        Self { repeats: 1, cpu_time: true }
    }

    /// The fastest of a few runs.
    pub fn best(&self, solver: Solver, job: Job, cap: f64) -> Outcome {
        let first = self.once(solver, job, cap);
        let Outcome::Done(mut best) = first else { return first };
        for _ in 1..self.repeats.min((ENOUGH_SECONDS / best.seconds).ceil() as usize) {
            match self.once(solver, job, cap) {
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

    pub fn once(&self, solver: Solver, job: Job, cap: f64) -> Outcome {
        self.spawn(solver, job, cap).unwrap_or_else(|error| Outcome::Failed(format!("{error:#}")))
    }

    fn spawn(&self, solver: Solver, job: Job, cap: f64) -> Result<Outcome> {
        let is_simple = job.graph.outline.is_simple();
        // A direct child would inherit this process's peak memory. GNU time is small.
        let mut command = Command::new("time");
        command.args(["--format", "%M"]);
        match solver {
            Solver::Dejavu => {
                ensure!(is_simple, "dejavu takes neither directions nor edge colors");
                dejavu::append_to(&mut command, &job.graph.dimacs(), cap)?;
            }
            Solver::Baseline => {
                ensure!(is_simple, "a baseline gets neither directions nor edge colors");
                command.arg(job.baseline.context("no --baseline was given")?);
                self.append_job(&mut command, Solver::Vsep, job, cap);
            }
            _ => self.append_job(command.arg(std::env::current_exe()?), solver, job, cap),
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

    fn append_job(&self, command: &mut Command, solver: Solver, job: Job, cap: f64) {
        command.arg("measure").arg(job.graph.folder());
        command.args([word(solver), word(job.mode), cap.to_string()]);
        command.args(self.cpu_time.then_some("--cpu-time"));
        command.args((job.threads > 1).then(|| format!("--threads={}", job.threads)));
        if let Some(second) = job.second {
            command.arg("--second").arg(second.folder());
        }
    }
}

/// How the command line spells `value`.
pub fn word(value: impl ValueEnum) -> String {
    value.to_possible_value().expect("no value is hidden").get_name().to_owned()
}
