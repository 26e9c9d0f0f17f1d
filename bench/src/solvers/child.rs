//! The child process of one timed run: prints the answer as JSON, or dies by a signal at the cap.

use super::nauty::{self, Engine};
use super::{Answer, Labelled, Mode, Solver, bliss, own};
use crate::clock::Clock;
use crate::staged::{Arrays, Loaded, Outline};
use anyhow::{Context, Result, bail};
use std::path::{Path, PathBuf};
use vsep::{Algorithm, Config};

/// A release that is measured as a baseline is started with the same words, without the later flags.
#[derive(clap::Args)]
pub struct Args {
    folder: PathBuf,
    solver: Solver,
    mode: Mode,
    cap: f64,
    #[arg(long)]
    cpu_time: bool,
    /// The folder of the other graph of an isomorphism test
    #[arg(long)]
    second: Option<PathBuf>,
    #[arg(long, default_value_t = 1)]
    threads: u16,
}

pub fn run(args: &Args) -> Result<()> {
    let answer = if args.solver == Solver::Vsep { args.own()? } else { args.peer()? };
    println!("{}", serde_json::to_string(&answer)?);
    Ok(())
}

impl Args {
    fn clock(&self) -> Clock {
        Clock { cpu_time: self.cpu_time, cap: self.cap }
    }

    fn second(&self) -> Result<&Path> {
        self.second.as_deref().context("an isomorphism test needs --second")
    }

    fn own(&self) -> Result<Answer> {
        let loaded = Loaded::new(&self.folder)?;
        let (graph, mut config) = (loaded.graph()?, Config::new());
        config.threads = self.threads;
        config.scheme = self.mode.scheme().unwrap_or(config.scheme);
        if self.mode == Mode::Auto {
            config.algorithm = Algorithm::Auto;
        }
        match self.mode {
            Mode::Group | Mode::Auto => own::group(graph, config, self.clock()),
            Mode::Canonical | Mode::SchemeTwo => own::canonical(graph, config, self.clock()),
            Mode::Isomorphism => {
                let second = Loaded::new(self.second()?)?;
                own::isomorphism([graph, second.graph()?], config, self.clock())
            }
        }
    }

    /// The peers test isomorphism by comparing canonical forms, and their time is that of both.
    fn peer(&self) -> Result<Answer> {
        let first = self.label(&self.folder, self.clock())?;
        if self.mode != Mode::Isomorphism {
            return Ok(first.answer);
        }
        // A cap of 0 would be none.
        let rest = Clock { cap: (self.cap - first.answer.seconds).max(1e-5), ..self.clock() };
        let second = self.label(self.second()?, rest)?;
        let isomorphic = Arrays::load(&self.folder)?.relabelled(&first.label_of_vertex)
            == Arrays::load(self.second()?)?.relabelled(&second.label_of_vertex);
        let seconds = first.answer.seconds + second.answer.seconds;
        Ok(Answer { seconds, isomorphic: Some(isomorphic), ..Answer::default() })
    }

    fn label(&self, folder: &Path, clock: Clock) -> Result<Labelled> {
        let arrays = Arrays::load(folder)?;
        let canonical = !matches!(self.mode, Mode::Group | Mode::Auto);
        let engine = match self.solver {
            Solver::Bliss => return bliss::solve(arrays, canonical, clock),
            Solver::Nauty => Engine::Nauty,
            Solver::Traces => Engine::Traces,
            other => bail!("{} is a program of its own", other.name()),
        };
        let mut solution = nauty::solve(engine, arrays, canonical, clock)?;
        solution.orbits.truncate(Outline::load(folder)?.vertices);
        Ok(Labelled { answer: solution.answer(), label_of_vertex: solution.label_of_vertex() })
    }
}
