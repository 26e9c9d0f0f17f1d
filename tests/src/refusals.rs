//! Reads a file while the allocator refuses requests. The binary must use [`Meter`](crate::meter::Meter).

use crate::meter::{Refuse, measure, unmetered};
use std::io::Read;
use vsep::formats::{ReadError, ReadErrorKind, Reader, Record};

type Outcome = Result<Record, ReadError>;

/// Checks that a refusal changes nothing, except that reading may end early with `OutOfMemory`.
/// `chosen` is told the number of requests, and picks those to refuse: each alone, and each with all
/// that follow it.
pub fn check_refusals<R: Read, C: IntoIterator<Item = usize>>(
    file: &[u8],
    open: impl Fn() -> Result<Reader<R>, ReadError>,
    chosen: impl FnOnce(usize) -> C,
) {
    let (expected, usage) = measure(Refuse::Nothing, || outcomes(&open));
    let (expected, shown) = (described(&expected), String::from_utf8_lossy(file));
    let refusals = chosen(usage.requests).into_iter();
    for refuse in refusals.flat_map(|number| [Refuse::Only(number), Refuse::From(number)]) {
        let (mut found, usage) = measure(refuse, || outcomes(&open));
        assert_ne!(usage.refused, 0, "{refuse:?} in {shown:?}");
        let lack = found.pop_if(|last| {
            last.as_ref().is_err_and(|error| error.kind() == ReadErrorKind::OutOfMemory)
        });
        let count = if lack.is_some() { found.len() } else { expected.len() };
        assert_eq!(described(&found), expected[..count], "{refuse:?} in {shown:?}");
    }
}

fn outcomes<R: Read>(open: impl Fn() -> Result<Reader<R>, ReadError>) -> Vec<Outcome> {
    let mut all = Vec::new();
    let mut keep = |outcome| unmetered(|| all.push(outcome));
    match open() {
        Ok(reader) => reader.for_each(keep),
        Err(error) => keep(Err(error)),
    }
    all
}

/// The graphs with their names and warnings, and the errors with their lines.
fn described(outcomes: &[Outcome]) -> Vec<String> {
    outcomes.iter().map(|outcome| format!("{outcome:?}")).collect()
}
