//! The `vsep` command against nauty's tools on streams of small graphs, whole process.

use crate::publish::{Destination, Report, figure, milliseconds, table};
use anyhow::{Context, Result, ensure};
use std::collections::{BTreeMap, BTreeSet};
use std::ffi::OsStr;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Instant;

#[derive(clap::Args)]
pub struct Args {
    /// Files in graph6 or digraph6, to time after the generated streams
    files: Vec<PathBuf>,
    /// The command to time; bench/run builds it unless VSEP is set
    #[arg(long, env = "VSEP")]
    vsep: PathBuf,
    /// Take the best of this many runs
    #[arg(long, default_value_t = 5, value_name = "N", value_parser = clap::value_parser!(u32).range(1..))]
    repeats: u32,
    #[command(flatten)]
    destination: Destination,
}

/// The names of the generated streams, and the pipes of nauty's tools that make them.
const GENERATED: [(&str, &str); 3] = [
    ("all-on-9-vertices.g6", "nauty-geng -q 9"),
    ("tournaments-on-9.d6", "nauty-gentourng -qz 9"),
    ("digraphs-on-6.d6", "nauty-geng -q 6 | nauty-directg -q"),
];

const HEADER: [&str; 10] = [
    "Stream",
    "Graphs",
    "aut, ms",
    "countg, ms",
    "Ratio",
    "Second job",
    "canon, ms",
    "labelg, ms",
    "Ratio",
    "Scheme 2 over 1",
];

pub fn run(args: &Args) -> Result<()> {
    let folder = tempfile::tempdir()?;
    let mut files = Vec::new();
    for (name, pipe) in GENERATED {
        let file = folder.path().join(name);
        fs::write(&file, output(Command::new("bash").args(["-o", "pipefail", "-c", pipe]))?)?;
        files.push(file);
    }
    let (mut rows, mut problems) = (Vec::new(), Vec::new());
    for file in files.iter().chain(&args.files) {
        let name = file.file_stem().unwrap_or_default().display().to_string();
        eprintln!("{name}");
        let checks = [args.check_orders(file), args.check_classes(file, folder.path())];
        let failures = checks.into_iter().filter_map(Result::err);
        problems.extend(failures.map(|error| format!("{name}: {error:#}")));
        rows.push(args.row(name, file)?);
    }
    args.destination.publish(Report::new("streams", table(&HEADER, rows), problems))
}

impl Args {
    /// The cells under [`HEADER`]. The commands take turns, so that a slow spell hits them all.
    fn row(&self, name: String, file: &Path) -> Result<Vec<String>> {
        let mut commands = [
            command(&self.vsep, "aut --summary --jobs 1", file),
            command("nauty-countg", "-q --a", file),
            command(&self.vsep, "aut --summary --jobs 2", file),
            command(&self.vsep, "canon --jobs 1", file),
            command("nauty-labelg", "-q", file),
            command(&self.vsep, "canon --scheme 2 --jobs 1", file),
        ];
        let mut best = [f64::INFINITY; 6];
        for _ in 0..self.repeats {
            for (command, best) in commands.iter_mut().zip(&mut best) {
                let start = Instant::now();
                output(command.stdout(Stdio::null()))?;
                *best = best.min(start.elapsed().as_secs_f64());
            }
        }
        let [one_job, countg, two_jobs, canon, labelg, scheme_two] = best;
        Ok(vec![
            name,
            fs::read_to_string(file)?.lines().count().to_string(),
            milliseconds(one_job),
            milliseconds(countg),
            figure(one_job / countg),
            figure(one_job / two_jobs),
            milliseconds(canon),
            milliseconds(labelg),
            figure(canon / labelg),
            figure(scheme_two / canon),
        ])
    }

    /// Both programs must find each group order equally often.
    fn check_orders(&self, file: &Path) -> Result<()> {
        // countg rounds large orders, so both sides are compared at its precision.
        let rounded = |order: &str| anyhow::Ok(format!("{:.9e}", order.parse::<f64>()?));
        let (mut own, mut theirs) = (BTreeMap::new(), BTreeMap::new());
        for line in output(&mut command(&self.vsep, "aut --summary --json", file))?.lines() {
            let result: serde_json::Value = serde_json::from_str(line)?;
            let order = result["order"].as_str().context("a result has no order")?;
            *own.entry(rounded(order)?).or_insert(0) += 1;
        }
        for line in output(&mut command("nauty-countg", "-q --a", file))?.lines() {
            if let [count, .., last] = line.split_whitespace().collect::<Vec<_>>()[..]
                && let Some(order) = last.strip_prefix("groupsize=")
            {
                *theirs.entry(rounded(order)?).or_insert(0) += count.parse::<u64>()?;
            }
        }
        ensure!(own == theirs, "the orders differ: {own:?} against countg's {theirs:?}");
        Ok(())
    }

    /// Two shuffled copies of each graph must reduce to one graph from each class that labelg finds.
    fn check_classes(&self, file: &Path, scratch: &Path) -> Result<()> {
        let (copies, kept) = (scratch.join("copies"), scratch.join("kept"));
        fs::write(&copies, output(&mut command("nauty-ranlabg", "-q -m2 -S1", file))?)?;
        fs::write(&kept, output(&mut command(&self.vsep, "canon --unique", &copies))?)?;
        let [theirs, own] =
            [file, &kept].map(|file| output(&mut command("nauty-labelg", "-q", file)));
        let (theirs, own) = (theirs?, own?);
        let classes: BTreeSet<&str> = theirs.lines().collect();
        let count = own.lines().count();
        ensure!(
            count == classes.len() && classes == own.lines().collect(),
            "the {count} graphs kept are not one from each of the {} classes",
            classes.len()
        );
        Ok(())
    }
}

fn command(program: impl AsRef<OsStr>, flags: &str, file: &Path) -> Command {
    let mut command = Command::new(program);
    command.args(flags.split(' ')).arg(file);
    command
}

fn output(command: &mut Command) -> Result<String> {
    let output = command.output().with_context(|| format!("cannot run {command:?}"))?;
    ensure!(output.status.success(), "{command:?}: {}", String::from_utf8_lossy(&output.stderr));
    Ok(String::from_utf8(output.stdout)?)
}
