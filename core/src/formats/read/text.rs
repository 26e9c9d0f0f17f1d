//! Words and numbers in a line of bytes.

use super::Result;
use super::error::{excerpt, malformed};

/// The words between blanks.
#[inline]
pub(super) fn words(line: &[u8]) -> impl Iterator<Item = &[u8]> + Clone {
    line.split(u8::is_ascii_whitespace).filter(|word| !word.is_empty())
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
