//! Words and numbers in a line of bytes.

use super::Result;
use super::error::{excerpt, malformed};
use std::borrow::Cow;

/// The words between blanks.
#[inline]
pub(super) fn words(line: &[u8]) -> impl Iterator<Item = &[u8]> + Clone {
    line.split(u8::is_ascii_whitespace).filter(|word| !word.is_empty())
}

/// The words between blanks, commas, semicolons and quotes, whichever a program put there.
pub(super) fn cells(line: &[u8]) -> impl Iterator<Item = &[u8]> + Clone {
    words(line)
        .flat_map(|word| word.split(|byte| b",;\"".contains(byte)))
        .filter(|cell| !cell.is_empty())
}

/// Overwrites no-break spaces and the other blanks of Unicode with spaces.
#[inline]
pub(super) fn make_blanks_plain(line: &mut [u8]) {
    if line.is_ascii() {
        return;
    }
    for at in 0..line.len() {
        let length = match line[at..] {
            [0xc2, 0xa0, ..] => 2,
            [0xe2, 0x80, 0x80..=0x8b | 0xaf, ..] | [0xe3, 0x80, 0x80, ..] => 3,
            [0xef, 0xbb, 0xbf, ..] => 3,
            _ => continue,
        };
        line[at..at + length].fill(b' ');
    }
}

/// A part of a line as a string. Every line from a `Source` is UTF-8, so this converts nothing, and
/// fails only for a part that was cut at a fixed column.
#[inline]
pub(super) fn as_str(part: &[u8]) -> Result<&str> {
    str::from_utf8(part).map_err(|_| malformed!("{} ends inside a character", excerpt(part)))
}

/// Rewrites a number such as `1.0D+00` with the exponent that everything but Fortran uses.
pub(super) fn without_fortran_exponent(number: &[u8]) -> Cow<'_, [u8]> {
    let is_numeric = |part: &[u8]| {
        part.iter().any(u8::is_ascii_digit) && part.iter().all(|b| b"0123456789+-.".contains(b))
    };
    match number.iter().position(|byte| b"dDqQ".contains(byte)) {
        Some(at) if is_numeric(&number[..at]) && is_numeric(&number[at + 1..]) => {
            [&number[..at], b"e", &number[at + 1..]].concat().into()
        }
        _ => number.into(),
    }
}

/// Whether `word` is one of `choices`, in any letter case.
pub(super) fn is_one_of(word: &[u8], choices: &[&str]) -> bool {
    choices.iter().any(|choice| word.eq_ignore_ascii_case(choice.as_bytes()))
}

pub(super) fn is_digits(word: &[u8]) -> bool {
    !word.is_empty() && word.iter().all(u8::is_ascii_digit)
}

/// Reads a whole number. `what` names it in an error.
#[inline]
pub(super) fn number(word: Option<&[u8]>, what: &str) -> Result<u64> {
    let word = word.ok_or_else(|| malformed!("{what} is missing; is the file cut short?"))?;
    let mut value = 0u64;
    for byte in word {
        let digit = byte.wrapping_sub(b'0');
        if digit > 9 {
            return Err(malformed!("expected {what}, found {}", excerpt(word)));
        }
        if value >= u64::MAX / 10 {
            return Err(malformed!("{} is too large for {what}", excerpt(word)));
        }
        value = value * 10 + u64::from(digit);
    }
    Ok(value)
}

/// The index of the vertex that a file calls `number`, when it counts `vertices` from `first`.
#[inline]
pub(super) fn vertex(number: u64, first: u64, vertices: usize) -> Result<usize> {
    match number.checked_sub(first) {
        Some(index) if index < vertices as u64 => Ok(index as usize),
        _ => Err(malformed!(
            "vertex {number} is out of range: there are {vertices}, numbered from {first}"
        )),
    }
}

/// Whether a comment has this word, in any letter case.
pub(super) fn mentions(comment: &[u8], word: &str) -> bool {
    comment.split(|byte| !byte.is_ascii_alphabetic()).any(|other| is_one_of(other, &[word]))
}
