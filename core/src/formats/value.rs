//! The values that colors stand for, as keys of scheme 2 hold them, and their spelling in files.
//!
//! Canonical keys depend on `from_text`.

use super::brief::brief;
use super::edge_color::{is_label, is_respelled};
use super::edge_color_from_text;
use crate::{Color, ColorPart, KeyError};
use std::string::{String, ToString};

/// The value of a color as it was spelled when it got its number. Other spellings of a number
/// were shortened by then, so one that is left is text.
pub(super) fn from_text(text: &str) -> Result<Color, KeyError> {
    match edge_color_from_text(text) {
        _ if text.is_empty() => Color::missing(),
        Some(color) if is_label(color) || is_respelled(text) => Color::text(text),
        Some(_) => text.parse().map_or_else(|_| Color::text(text), Color::float),
        // A float would round it.
        None => match text.parse::<i128>() {
            Ok(whole) if brief(whole) == text => Color::whole(whole),
            _ => Color::text(text),
        },
    }
}

/// A color as a file spells it.
pub(super) enum Spelling {
    Number(String),
    /// It is empty for the missing value.
    Text(String),
}

impl Spelling {
    /// `None` for a color that no file can give.
    pub(super) fn of(color: &Color) -> Option<Self> {
        let float = |number: f64| number.is_normal().then(|| std::format!("{number:?}"));
        Some(match color.parts().next()? {
            ColorPart::Missing => Self::Text(String::new()),
            ColorPart::Text(text) if from_text(text).ok()? == *color => Self::Text(text.into()),
            ColorPart::Float(number) => Self::Number(float(number)?),
            ColorPart::Whole { negative, magnitude } => {
                let sign = if negative { -1 } else { 1 };
                let add =
                    |sum: i128, &byte| sum.checked_mul(256)?.checked_add(sign * i128::from(byte));
                let size = magnitude.iter().fold(0.0, |sum, &byte| sum * 256.0 + f64::from(byte));
                let rounded = sign as f64 * size;
                Self::Number(match magnitude.iter().try_fold(0, add) {
                    Some(whole) => whole.to_string(),
                    None => {
                        float(rounded).filter(|_| Color::float(rounded).as_ref() == Ok(color))?
                    }
                })
            }
            _ => return None,
        })
    }

    /// The text, if it gives the same value where nothing says that it is text, as in a table.
    pub(super) fn untyped(self) -> Option<String> {
        match self {
            Self::Text(text) if is_respelled(&text) => None,
            Self::Number(text) | Self::Text(text) => Some(text),
        }
    }
}
