//! The values that files put on vertices, as 32-bit colors.
//!
//! A color is a function of the value alone, and no two values share one. Canonical keys hold these
//! colors, so the mapping must never change. The ranges follow each other in this order:
//!
//! - A whole number below 2^31 is its own color, as in DIMACS.
//! - Up to four printable ASCII characters are a number in bijective base 95.
//! - Five or six letters are a number in bijective base 26, once for each of three letter cases.
//! - A number of five or six digits, points and minus signs is a number in bijective base 12.
//! - The top 2^30 colors are left for values that have no color of their own.

use super::brief::{Brief, brief};
use super::edge_color::{bijective, edge_color_from_text, spelling};

const FIRST_TEXT: u32 = 1 << 31;
const SHORT_TEXTS: u32 = 1 + 95 + 95u32.pow(2) + 95u32.pow(3) + 95u32.pow(4);
const WORDS: u32 = (26u64.pow(7) / 25 + 1) as u32;
const FIRST_DECIMAL: u32 = FIRST_TEXT + SHORT_TEXTS + 3 * WORDS;
const DECIMAL_DIGITS: &[u8] = b"0123456789.-";
const FIRST_NUMBERED: u32 = 3 << 30;
const _: () = assert!(FIRST_DECIMAL + 12u32.pow(7) / 11 < FIRST_NUMBERED);

/// The color of a vertex that lacks the attribute which other vertices have: that of no text.
pub(super) const MISSING: u32 = FIRST_TEXT;

/// The color that the readers give to a vertex with this value.
///
/// A value is a whole number below 2^31, however it is written; any other number of up to six
/// characters; any text of up to four printable ASCII characters; or a word of up to six letters in
/// lower case, in capitals, or with one capital first. Anything else is `None`.
///
/// ```
/// use vsep::formats::vertex_color_from_text;
///
/// assert_eq!(vertex_color_from_text("7.0"), Some(7));
/// assert_ne!(vertex_color_from_text("green"), vertex_color_from_text("Green"));
/// assert_eq!(vertex_color_from_text("dark green"), None);
/// ```
pub fn vertex_color_from_text(value: &str) -> Option<u32> {
    match edge_color_from_text(value) {
        Some(whole) if whole < FIRST_TEXT.into() => Some(whole as u32),
        // This settles on one spelling of a number.
        Some(color) => text_color(spelling(color)?.as_bytes()),
        None => text_color(value.as_bytes()),
    }
}

pub(super) fn text_color(text: &[u8]) -> Option<u32> {
    if text.len() <= 4 && text.iter().all(|byte| matches!(byte, b' '..=b'~')) {
        let code = text.iter().fold(0, |code, byte| code * 95 + u32::from(byte - b' ') + 1);
        return Some(FIRST_TEXT + code);
    }
    let (first, rest) = text.split_first().filter(|_| text.len() <= 6)?;
    let case = match first {
        b'a'..=b'z' if rest.iter().all(u8::is_ascii_lowercase) => 0,
        b'A'..=b'Z' if rest.iter().all(u8::is_ascii_lowercase) => 1,
        b'A'..=b'Z' if rest.iter().all(u8::is_ascii_uppercase) => 2,
        _ => {
            let digit = |byte| DECIMAL_DIGITS.iter().position(|&digit| digit == byte);
            let add = |code: u32, &byte| Some(code * 12 + digit(byte)? as u32 + 1);
            return text.iter().try_fold(0, add).map(|code| FIRST_DECIMAL + code);
        }
    };
    let code = text.iter().fold(0, |code, letter| code * 26 + u32::from(letter & 31));
    Some(FIRST_TEXT + SHORT_TEXTS + case * WORDS + code)
}

/// The text that has this color, if any has.
pub(super) fn text_of(color: u32) -> Option<Brief> {
    let Some(code) = color.checked_sub(FIRST_TEXT) else { return Some(brief(color)) };
    let text = if code < SHORT_TEXTS {
        bijective(code.into(), 95, |digit| b' ' + digit)?
    } else if color < FIRST_DECIMAL {
        let (case, code) = ((code - SHORT_TEXTS) / WORDS, (code - SHORT_TEXTS) % WORDS);
        let mut word = bijective(code.into(), 26, |digit| b'a' + digit)?;
        let capitals = [0, 1, word.len()][case as usize];
        word.get_mut(..capitals)?.make_ascii_uppercase();
        word
    } else {
        bijective((color - FIRST_DECIMAL).into(), 12, |digit| DECIMAL_DIGITS[usize::from(digit)])?
    };
    (text_color(text.as_bytes()) == Some(color)).then_some(text)
}

/// The inverse of `numbered`.
pub(super) fn number_of_label(color: u32) -> Option<u32> {
    color.checked_sub(FIRST_NUMBERED)
}

/// The color of the label with this number among those that have no color of their own.
pub(super) fn numbered(label: u32) -> Option<u32> {
    FIRST_NUMBERED.checked_add(label)
}
