//! One file for each command, and the little that they share.

pub mod aut;
pub mod budget;
pub mod canon;
pub mod convert;
pub mod generate;
pub mod iso;
pub mod manual;
pub mod show;
mod sparse;
mod stabilizer;

use crate::failure::{Exit, Failure};
use crate::input::Item;
use crate::stream;
use std::io::{self, BufWriter, IsTerminal, StdoutLock, Write};
use std::sync::LazyLock;
use vsep::formats::{Format, WriteError, Writer};
use vsep::{Canonical, CanonicalKey, Config, Error};

/// One thread's share of the settings.
fn share(mut config: Config, threads: usize) -> Config {
    config.memory = config.memory.map(|bytes| bytes / threads);
    config
}

/// Says why the solver gave no result for the graph at `place`.
pub fn unsolved(error: Error, place: &str, threads: usize) -> Failure {
    Failure::limit(match error {
        Error::BudgetTooSmall { minimum, .. } if threads > 1 => format!(
            "{place}: {error}; {threads} threads share the budget, so give --memory {}, or fewer \
             --jobs",
            minimum.saturating_mul(threads)
        ),
        Error::Stopped(limit) => format!("{place}: {}", stream::cause(limit).reason()),
        error => format!("{place}: {error}"),
    })
}

/// The key of a labelling, with the values of the graph's colors if it has those.
pub fn key_of(item: &Item, canonical: &Canonical) -> Result<CanonicalKey, Failure> {
    let key = item.colored().map_or_else(|| canonical.key().ok(), |it| it.key(canonical).ok());
    key.ok_or_else(|| no_memory_for_key(item))
}

fn no_memory_for_key(item: &Item) -> Failure {
    Failure::limit(format!("{}: no memory for the key", item.place()))
}

/// Says why the graph at `place` was not written.
fn unwritten(error: WriteError, place: &str) -> Failure {
    match error {
        WriteError::Io(error) => Failure::Output(error),
        WriteError::WouldLose(..) => {
            Failure::input(format!("{place}: {error}; choose another format with --to"))
        }
        error => Failure::input(format!("{place}: {error}")),
    }
}

/// Writes a graph under its own names.
fn write_named(writer: &mut Writer, out: &mut impl Write, item: &Item) -> Result<(), WriteError> {
    let (graph, names) = (item.graph(), item.record().names());
    let has_names = matches!(writer.format(), Format::EdgeList | Format::Csv);
    match item.colored() {
        Some(colored) => write_text(out, |out| writer.write_colored(out, colored, names, None)),
        None if has_names => write_text(out, |out| writer.write(out, graph, names)),
        None => writer.write(out, graph, names),
    }
}

/// Writes what holds names or labels. They come from a file, and must not steer the terminal, so
/// there the control characters are spelled out. A file or a pipe gets them as they are.
fn write_text(
    out: &mut impl Write,
    write: impl FnOnce(&mut dyn Write) -> Result<(), WriteError>,
) -> Result<(), WriteError> {
    static IS_TERMINAL: LazyLock<bool> = LazyLock::new(|| io::stdout().is_terminal());
    if !*IS_TERMINAL {
        return write(out);
    }
    let mut file = Vec::new();
    write(&mut file)?;
    for character in String::from_utf8_lossy(&file).chars() {
        if character.is_control() && !matches!(character, '\n' | '\t') {
            write!(out, "{}", character.escape_default())?;
        } else {
            write!(out, "{character}")?;
        }
    }
    Ok(())
}

fn check_not_terminal(format: Format) -> Result<(), Failure> {
    if format == Format::Postcard && io::stdout().is_terminal() {
        return Err(Failure::binary_on_terminal());
    }
    Ok(())
}

/// Lends standard output to a command that runs no search. What it printed goes out even if it fails.
fn print(
    command: impl FnOnce(&mut BufWriter<StdoutLock>) -> Result<(), Failure>,
) -> Result<Exit, Failure> {
    let mut out = BufWriter::with_capacity(1 << 16, io::stdout().lock());
    let result = command(&mut out);
    let flushed = out.flush();
    result?;
    flushed?;
    Ok(Exit::Answered)
}
