//! dejavu, as a command on `PATH` that reports its own solver time.

use super::{Answer, Magnitude};
use anyhow::{Context, Result};
use std::path::Path;
use std::process::Command;

/// The exit code of `timeout` when the time ran out.
pub const TIMED_OUT: i32 = 124;
/// Its cap covers the whole process, so it gets more time to start and to read the graph.
const STARTING_SECONDS: f64 = 0.05;
const BYTES_READ_IN_A_SECOND: f64 = 5e6;

pub fn version() -> Option<String> {
    let output = Command::new("dejavu").arg("--version").output().ok()?;
    Some(String::from_utf8_lossy(&output.stdout).trim().to_owned())
}

/// Appends the words of a run to a command that starts another.
pub fn append_to(command: &mut Command, dimacs: &Path, cap: f64) -> Result<()> {
    let reading = dimacs.metadata()?.len() as f64 / BYTES_READ_IN_A_SECOND;
    command.args(["timeout", "--foreground", &(cap + STARTING_SECONDS + reading).to_string()]);
    command.args(["dejavu", "--silent", "--benchmark-lines"]).arg(dimacs);
    Ok(())
}

pub fn parse(output: &str) -> Result<Answer> {
    let field = |key: &str| {
        let value = output.split([',', ' ', '\n']).find_map(|word| word.strip_prefix(key));
        value.with_context(|| format!("dejavu printed no {key}"))
    };
    let (mantissa, exponent) = field("symmetries=")?.split_once("*10^").context("no exponent")?;
    let log10 = mantissa.parse::<f64>()?.log10() + exponent.parse::<f64>()?;
    Ok(Answer {
        seconds: field("solve_time=")?.trim_end_matches("ms").parse::<f64>()? / 1e3,
        unproven: field("deterministic=")? != "true",
        // It prints four significant digits.
        order: Some(Magnitude { log10, error: 3e-4 }),
        ..Answer::default()
    })
}
