//! Words and numbers in a line of bytes.

use super::Result;
use super::error::malformed;
use super::memory::collected;
use super::message::excerpt;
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

/// Where a number such as `1.0D+00` has the letter by which Fortran marks an exponent.
pub(super) fn fortran_exponent(number: &[u8]) -> Option<usize> {
    let is_numeric = |part: &[u8]| {
        part.iter().any(u8::is_ascii_digit) && part.iter().all(|b| b"0123456789+-.".contains(b))
    };
    let letter = number.iter().position(|byte| b"dDqQ".contains(byte));
    letter.filter(|&at| is_numeric(&number[..at]) && is_numeric(&number[at + 1..]))
}

/// Rewrites such a number with the exponent that everything but Fortran uses.
pub(super) fn without_fortran_exponent(number: &[u8]) -> Result<Cow<'_, [u8]>> {
    let Some(at) = fortran_exponent(number) else { return Ok(number.into()) };
    let mut plain = collected(number.iter().copied())?;
    plain[at] = b'e';
    Ok(plain.into())
}

/// The start of a word. It is longer than any keyword, and than what a message shows.
type WordStart = heapless::Vec<u8, 48>;

pub(super) fn lowercase(word: &[u8]) -> WordStart {
    word.iter().take(WordStart::new().capacity()).map(u8::to_ascii_lowercase).collect()
}

pub(super) fn uppercase(word: &[u8]) -> WordStart {
    lowercase(word).iter().map(u8::to_ascii_uppercase).collect()
}

/// Whether `part` occurs in `word`, in any letter case.
pub(super) fn has_part(word: &[u8], part: &str) -> bool {
    word.windows(part.len()).any(|window| window.eq_ignore_ascii_case(part.as_bytes()))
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
