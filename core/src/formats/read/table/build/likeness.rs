//! Spots names that were probably meant to be one vertex, or no vertex at all.
//!
//! Names are exact text, so these are only warnings. Without them a slip in one cell would add a
//! vertex, and change the group, unnoticed.

use crate::formats::read::memory::collected;
use crate::formats::read::message::excerpt;
use crate::formats::read::table::load::is_spreadsheet_error;
use crate::formats::read::{Record, Result};
use crate::heapsort::heapsort;
use std::hash::{DefaultHasher, Hash, Hasher};

/// The value of a name that is a whole number, however it is written: 7, 07, +7, 7.0 or 7E+00.
pub fn whole_number(name: &str) -> Option<i128> {
    let exact = name.strip_suffix(".0").unwrap_or(name).parse().ok();
    let is_whole = |number: &f64| number.fract() == 0.0 && number.abs() < 2f64.powi(53);
    exact.or_else(|| name.parse().ok().filter(is_whole).map(|number| number as i128))
}

/// Adds at most one warning of each sort about the record's names.
pub fn check(record: &mut Record) -> Result<()> {
    let count = record.names.text_count();
    let names = || (0..count).map(|vertex| record.names.text(vertex));
    let has_marks = names().any(|name| name.chars().any(is_accent_mark));
    let mut looks = collected(names().map(|name| look(name, has_marks)).zip(0..))?;
    heapsort(&mut looks[..]);
    let shown = |vertex: usize| excerpt(record.names.text(vertex).as_bytes());
    let alike = looks.windows(2).find(|pair| pair[0].0 == pair[1].0);
    let alike = alike.map(|pair| (shown(pair[0].1), shown(pair[1].1)));

    let mut words = (0..count).filter(|&vertex| whole_number(record.names.text(vertex)).is_none());
    let stray = words.next().filter(|_| words.count() < 2 && count >= 5).map(shown);

    let error =
        (0..count).find(|&vertex| is_spreadsheet_error(record.names.text(vertex))).map(shown);

    if let Some((one, other)) = alike {
        record
            .warn(format_args!("read {one} and {other} as two vertices, though they look alike"))?;
    }
    if let Some(name) = error {
        record
            .warn(format_args!("read {name} as one vertex, though it is a spreadsheet's error"))?;
    } else if let Some(name) = stray {
        record.warn(format_args!("read {name} as a vertex, though the others are numbers"))?;
    }
    Ok(())
}

/// A hash that ignores how a number is written, letter case, blanks, width and a final point. If
/// some accents are separate characters, it also takes all accented letters to be the same.
fn look(name: &str, has_marks: bool) -> u64 {
    let mut hasher = DefaultHasher::new();
    if let Some(number) = whole_number(name) {
        number.hash(&mut hasher);
        return hasher.finish();
    } else if let Some(number) = name.parse::<f64>().ok().filter(|number| number.is_finite()) {
        number.to_bits().hash(&mut hasher);
        return hasher.finish();
    }
    let is_seen =
        |c: &char| !c.is_whitespace() && !matches!(c, '\u{200b}'..='\u{200f}' | '\u{feff}');
    let mut characters = name.trim_end_matches('.').chars().filter(is_seen).peekable();
    while let Some(character) = characters.next() {
        let is_marked = characters.next_if(|&next| is_accent_mark(next)).is_some();
        let plain = match character {
            _ if is_marked => '?',
            'À'..='ɏ' | 'Ḁ'..='ỿ' if has_marks => '?',
            '！'..='～' => char::from((u32::from(character) - 0xfee0) as u8),
            _ => character,
        };
        plain.to_lowercase().for_each(|lower| lower.hash(&mut hasher));
    }
    hasher.finish()
}

fn is_accent_mark(character: char) -> bool {
    matches!(character, '\u{300}'..='\u{36f}')
}
