//! dreadnaut scripts: the commands that define a graph are obeyed, and actions are skipped.

mod scanner;
mod script;

use super::source::Source;
use super::text::{is_digits, words};
use super::{ReadOptions, Record, Result};
use scanner::{Position, Scanner};
use script::Script;
use std::io::Read;

#[derive(Debug, Default)]
pub(super) struct Parser {
    position: Position,
    script: Script,
}

impl Parser {
    pub(super) fn read(
        &mut self,
        source: &mut Source<impl Read>,
        options: &ReadOptions,
        record: &mut Record,
    ) -> Result<bool> {
        self.script.next_graph(
            &mut Scanner { source, position: &mut self.position },
            options,
            record,
        )
    }
}

/// Whether a line sets the size or the origin, as a script does before its first graph.
pub(super) fn is_opening(line: &[u8]) -> bool {
    let assigns = |at: usize| {
        let value = || line[at + 1..].trim_ascii_start().strip_prefix(b"=").unwrap_or_default();
        matches!(line[at], b'n' | b'$')
            && matches!(line[..at], [] | [.., b' ' | b'\t'] | [b'd' | b'c'])
            && value().trim_ascii_start().first().is_some_and(u8::is_ascii_digit)
    };
    if (0..line.len()).any(assigns) {
        return true;
    }
    // Without its "=", the size must not be mistaken for the edge "n1 n2".
    let Some(sized) = line.strip_prefix(b"n").map(<[u8]>::trim_ascii_start) else { return false };
    let (size, rest) = sized.split_at(sized.iter().take_while(|b| b.is_ascii_digit()).count());
    let is_graph = rest.starts_with(b" ") && (rest.ends_with(b";") || rest.ends_with(b"."));
    let opens_graph = matches!(words(rest).next(), Some(b"g" | b"dg"));
    is_digits(size) && (rest.is_empty() && line[1] != b' ' || is_graph || opens_graph)
}
