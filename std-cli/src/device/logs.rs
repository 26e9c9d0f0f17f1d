//! Turns a board's defmt stream back into text, with the strings in its ELF file.

use crate::failure::{Failure, tell};
use defmt_decoder::{DecodeError, Table};
use std::fmt::Display;
use std::path::Path;

/// A function that takes the stream piece by piece, and prints each log on standard error.
pub fn printer(firmware: &Path) -> Result<impl FnMut(&[u8]) + Send + use<>, Failure> {
    let fail = |cause: &dyn Display| Failure::input(format!("{}: {cause}", firmware.display()));
    let elf = std::fs::read(firmware).map_err(|error| fail(&error))?;
    let table = Table::parse(&elf).map_err(|error| fail(&error))?;
    let table = table.ok_or_else(|| fail(&"this firmware was built without logs"))?;
    // The decoder borrows the table, and both are needed until the process ends.
    let mut decoder = Box::leak(Box::new(table)).new_stream_decoder();
    Ok(move |bytes: &[u8]| {
        decoder.received(bytes);
        loop {
            match decoder.decode() {
                Ok(log) => tell(&format!("board: {}", log.display_message())),
                Err(DecodeError::UnexpectedEof) => return,
                Err(DecodeError::Malformed) => return tell("board: (a log that cannot be read)"),
            }
        }
    })
}
