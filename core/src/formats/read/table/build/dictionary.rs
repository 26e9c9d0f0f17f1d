//! The Python dictionaries that networkx writes after its edges, as in `{'weight': 2.5}`.

use crate::formats::read::coloring::COLOR_TITLES;
use crate::formats::read::error::malformed;
use crate::formats::read::interner::Interner;
use crate::formats::read::memory::owned;
use crate::formats::read::message::listing;
use crate::formats::read::table::load::{Table, Token};
use crate::formats::read::{Coloring, ReadOptions, Record, Result, draft::IGNORED_VALUES};
use std::string::String;

/// The key that holds the colors of the edges, if they are to have any.
pub fn color_key(
    table: &Table,
    dictionaries: impl Iterator<Item = Token>,
    options: &ReadOptions,
    coloring: &Coloring,
    record: &mut Record,
) -> Result<Option<String>> {
    let (mut keys, mut has_edges) = (Interner::default(), false);
    for dictionary in dictionaries {
        has_edges = true;
        items(table.text(dictionary)).try_for_each(|(key, _)| keys.number(key).map(drop))?;
    }
    let all = || (0..keys.len() as u32).map(|key| keys.text(key));
    let like = |name: &str| {
        all().find(|key| *key == name).or_else(|| all().find(|key| key.eq_ignore_ascii_case(name)))
    };
    let usual = COLOR_TITLES
        .iter()
        .find_map(|name| like(name))
        .or(all().next().filter(|_| keys.len() == 1));
    let key = match &coloring.edge_attribute {
        Some(name) if like(name).is_none() && has_edges => {
            return Err(malformed!(
                "the edges have no attribute {name:?} for --edge-color; they have {}",
                listing(all())
            ));
        }
        Some(name) => like(name),
        None if keys.len() == 0 => None,
        None if !options.edge_colors => {
            record.warn(if usual.is_some() {
                IGNORED_VALUES
            } else {
                "ignored the attributes of the edges; --edge-color NAME reads one as colors"
            })?;
            None
        }
        None if usual.is_none() => {
            return Err(malformed!(
                "the edges have the attributes {}; choose the colors with --edge-color NAME",
                listing(all())
            ));
        }
        None => {
            if let Some(key) = usual.filter(|_| keys.len() > 1) {
                record.warn(format_args!(
                    "read {key:?} as the colors of the edges, of {}; --edge-color NAME chooses",
                    listing(all())
                ))?;
            }
            usual
        }
    };
    key.map(owned).transpose()
}

/// The value of a key, without Python's usual escapes, so that it is the same as in other formats.
pub fn value_of(dictionary: &str, wanted: &str) -> Result<Option<String>> {
    let Some((_, value)) = items(dictionary).find(|&(key, _)| key == wanted) else {
        return Ok(None);
    };
    let (mut plain, mut characters) = (String::new(), value.chars().peekable());
    plain.try_reserve_exact(value.len())?;
    while let Some(character) = characters.next() {
        plain.push(match characters.next_if(|&next| character == '\\' && "\\'nt".contains(next)) {
            Some('n') => '\n',
            Some('t') => '\t',
            escaped => escaped.unwrap_or(character),
        });
    }
    Ok(Some(plain))
}

/// The keys and values of a dictionary, without their quotes.
fn items(dictionary: &str) -> impl Iterator<Item = (&str, &str)> {
    let mut rest =
        dictionary.strip_prefix('{').and_then(|inner| inner.strip_suffix('}')).unwrap_or_default();
    std::iter::from_fn(move || {
        let (key, after) = rest.split_at(literal_length(rest, b':'));
        let after = after.get(1..)?;
        let (value, after) = after.split_at(literal_length(after, b','));
        rest = after.get(1..).unwrap_or_default();
        Some((bare(key), bare(value)))
    })
}

/// The length up to the first `end` that is outside all quotes and brackets.
fn literal_length(text: &str, end: u8) -> usize {
    let (mut depth, mut quote, mut is_escaped) = (0usize, None, false);
    let is_inside = |&byte: &u8| {
        match (quote, byte) {
            _ if std::mem::take(&mut is_escaped) => {}
            (Some(_), b'\\') => is_escaped = true,
            (Some(open), _) => quote = Some(open).filter(|_| byte != open),
            (None, b'\'' | b'"') => quote = Some(byte),
            (None, b'(' | b'[' | b'{') => depth += 1,
            (None, b')' | b']' | b'}') => depth = depth.saturating_sub(1),
            (None, _) => return depth != 0 || byte != end,
        }
        true
    };
    text.bytes().take_while(is_inside).count()
}

/// A literal without its quotes, and without the `np.float64(...)` that NumPy 2 puts around it.
fn bare(literal: &str) -> &str {
    let literal = literal.trim();
    let wrapped =
        literal.strip_prefix("np.").and_then(|call| call.strip_suffix(')')?.split_once('('));
    let literal = wrapped.map_or(literal, |(_, inner)| inner);
    let unquoted = |quote| literal.strip_prefix(quote)?.strip_suffix(quote);
    unquoted('\'').or_else(|| unquoted('"')).unwrap_or(literal)
}
