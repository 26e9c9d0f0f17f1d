//! `vsep show`: results read back from a file.

use super::print;
use crate::args::ReportArgs;
use crate::failure::{Exit, Failure, tell};
use crate::input::{bytes_of, name_of, or_standard_input};
use crate::report::{Style, file::Record};
use std::io::BufReader;
use std::path::PathBuf;
use vsep::formats::Limits;

const EXAMPLES: &str = "\
Examples:
  vsep aut --to postcard graphs.g6 > groups.vsep
  vsep show --json groups.vsep";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// Result files, plain or packed. None, or -, is standard input
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,
    #[command(flatten)]
    report: ReportArgs,
}

pub fn run(args: Args) -> Result<Exit, Failure> {
    let printer = args.report.printer()?;
    if printer.style == Style::Dot {
        return Err(Failure::input("a result file has no edges to draw: use `vsep aut --to dot`"));
    }
    print(|out| {
        for path in or_standard_input(args.files) {
            let name = name_of(&path);
            let mut bytes = BufReader::new(bytes_of(&path, Limits::default().graph_bytes)?);
            for number in 1u64.. {
                let unreadable =
                    |error| Failure::input(format!("{name}, result {number}: {error}"));
                match Record::read(&mut bytes).map_err(unreadable)? {
                    Some(record) => record.with_report(|report| printer.print(out, report))?,
                    None if number == 1 => {
                        tell(&format!("warning: {name}: there is no result"));
                        break;
                    }
                    None => break,
                }
            }
        }
        Ok(())
    })
}
