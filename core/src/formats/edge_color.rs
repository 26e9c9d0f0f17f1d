//! The values that files put on edges, as 64-bit colors.
//!
//! A color is a function of the value alone, so it means the same in every file, and no two values
//! share one. Canonical keys hold these colors, so the mapping must never change.
//!
//! - A whole number in `0..2^52` is its own color.
//! - Any other number is the bit pattern of its `f64`. Subnormal numbers are refused, which frees
//!   their patterns for the case above.
//! - Text is a number in bijective base 95, kept in the sign and payload of a NaN.

use super::brief::{Brief, brief};
use std::string::String;

const WHOLE_LIMIT: u64 = 1 << 52;
const NAN_EXPONENT: u64 = 0x7ff << 52;
/// The printable ASCII characters. Eight of them fit the 53 free bits of a NaN.
const ALPHABET: u64 = 95;
const MAX_TEXT: usize = 8;

/// The color of an edge that lacks the attribute which other edges have: that of the empty label.
pub(super) const MISSING: u64 = NAN_EXPONENT | 1;

/// The color of the label with this number among those that have no color of their own. The
/// payloads of labels end below 2^52 - 2^32, so the two never meet.
pub(super) fn numbered(label: u32) -> u64 {
    NAN_EXPONENT | (WHOLE_LIMIT - 1 - u64::from(label))
}

/// The inverse of `numbered`.
pub(super) fn number_of_label(color: u64) -> Option<u32> {
    numbered(0).checked_sub(color)?.try_into().ok()
}

/// The color that the readers give to an edge with this value.
///
/// A value is a number, compared as an `f64` (`2`, `2.0`, `2e0` and `0x1p+1` are one color), or a
/// label of up to eight printable ASCII characters. Anything else is `None`, as is a whole number
/// that an `f64` would round.
pub fn edge_color_from_text(value: &str) -> Option<u64> {
    let digits = value.strip_prefix(['+', '-']).unwrap_or(value);
    if let Some(size) = hexadecimal_float(digits) {
        let number = if value.starts_with('-') { -size } else { size };
        number_color(number, &brief(format_args!("{size:e}")))
    } else if digits.strip_prefix('.').unwrap_or(digits).starts_with(|c: char| c.is_ascii_digit()) {
        number_color(value.parse().ok()?, digits)
    } else {
        text_color(value)
    }
}

/// A number without a sign such as `0x1.8p+0`, which graph-tool writes.
fn hexadecimal_float(digits: &str) -> Option<f64> {
    let (mantissa, exponent) = digits.strip_prefix("0x")?.split_once('p')?;
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let mut digits = whole.chars().chain(fraction.chars()).peekable();
    digits.next_if_eq(&'+');
    digits.peek()?;
    let add = |sum: u128, digit: char| Some(sum.checked_mul(16)? + u128::from(digit.to_digit(16)?));
    let mantissa = digits.try_fold(0, add)?;
    let shift = i32::from(exponent.parse::<i16>().ok()?)
        - 4 * i32::from(u8::try_from(fraction.len()).ok()?);
    Some(libm::scalbn(mantissa as f64, shift)).filter(|size| size.is_normal() || mantissa == 0)
}

fn number_color(number: f64, digits: &str) -> Option<u64> {
    let mantissa = digits.split(['e', 'E']).next()?;
    if mantissa.bytes().all(|byte| matches!(byte, b'0' | b'.')) {
        return Some(0);
    }
    let may_be_rounded = number.abs() >= WHOLE_LIMIT as f64 && !digits.contains(['.', 'e', 'E']);
    if !number.is_normal() || may_be_rounded && digits.parse() != Ok(number.abs() as u128) {
        return None;
    }
    let whole = number as u64;
    Some(if whole < WHOLE_LIMIT && whole as f64 == number { whole } else { number.to_bits() })
}

pub(super) fn text_color(text: &str) -> Option<u64> {
    if !(1..=MAX_TEXT).contains(&text.len()) || !text.bytes().all(|b| matches!(b, b' '..=b'~')) {
        return None;
    }
    let code = text.bytes().fold(0, |code, byte| code * ALPHABET + u64::from(byte - b' ') + 1);
    // A payload of 0 would be an infinity.
    Some(code << 63 | NAN_EXPONENT | (code / 2 + 1))
}

/// The value that [`edge_color_from_text`] turns into this color, if there is one.
pub fn edge_color_to_text(color: u64) -> Option<String> {
    spelling(color).map(|text| text.as_str().into())
}

pub(super) fn spelling(color: u64) -> Option<Brief> {
    decoded(color).filter(|text| edge_color_from_text(text) == Some(color))
}

/// The text of a color, which may also be missing or a label that looks like a number.
pub(super) fn text_of(color: u64) -> Option<Brief> {
    let is_text = |text: &Brief| color == MISSING || text_color(text) == Some(color);
    spelling(color).or_else(|| decoded(color).filter(is_text))
}

fn decoded(color: u64) -> Option<Brief> {
    let number = f64::from_bits(color);
    Some(if color < WHOLE_LIMIT {
        brief(color)
    } else if number.is_nan() {
        bijective((color % WHOLE_LIMIT - 1) * 2 + (color >> 63), ALPHABET, |digit| b' ' + digit)?
    } else {
        let text = brief(format_args!("{number:?}"));
        brief(text.strip_suffix(".0").unwrap_or(&text))
    })
}

/// A number in a bijective base, with the `character` of each digit from 0.
pub(super) fn bijective(mut code: u64, base: u64, character: impl Fn(u8) -> u8) -> Option<Brief> {
    let mut text = Brief::new();
    while code != 0 {
        text.insert(0, character(((code - 1) % base) as u8).into()).ok()?;
        code = (code - 1) / base;
    }
    Some(text)
}

/// Whether a value is a number that is not in its shortest spelling, as `1.0` and `01` are.
pub(super) fn is_respelled(value: &str) -> bool {
    edge_color_from_text(value).and_then(spelling).is_some_and(|short| short != value)
}

/// Whether a color stands for text rather than a number.
pub(super) fn is_label(color: u64) -> bool {
    f64::from_bits(color).is_nan()
}
