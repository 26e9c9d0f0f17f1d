//! The comments above a DIMACS graph that give its colors as values.

use super::error::malformed;
use super::memory::push;
use super::message::excerpt;
use super::text::{as_str, number};
use super::{Coloring, Result};
use crate::formats::legend::{KEYWORDS, unescaped};
use std::{string::String, vec::Vec};

/// For the vertices and for the edges, the value of each number from 0, and whether it is text.
#[derive(Debug, Default)]
pub(super) struct Legend([Vec<(String, bool)>; 2]);

impl Legend {
    /// Takes the text after the mark of a comment, and returns whether it belongs to a legend.
    pub(super) fn note(&mut self, comment: &[u8]) -> Result<bool> {
        let mut parts = comment.trim_ascii().splitn(3, u8::is_ascii_whitespace);
        let keyword = parts.next().unwrap_or_default();
        let Some(side) = KEYWORDS.iter().position(|it| it.as_bytes() == keyword) else {
            return Ok(false);
        };
        let (place, next) = (number(parts.next(), "a color")?, self.0[side].len());
        let spelling = as_str(parts.next().unwrap_or_default().trim_ascii())?;
        let quoted = spelling.strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
        let damaged = || malformed!("{} is no number or quoted text", excerpt(spelling.as_bytes()));
        if place != next as u64 {
            return Err(malformed!("expected the value of color {next}, and not of {place}"));
        } else if quoted.is_none() && spelling.parse::<f64>().is_err() {
            return Err(damaged());
        }
        let mut value = String::new();
        value.try_reserve(spelling.len())?;
        for character in unescaped(quoted.unwrap_or(spelling)) {
            value.push(character.ok_or_else(damaged)?);
        }
        push(&mut self.0[side], (value, quoted.is_some())).map(|()| true)
    }

    /// The color for each number on a vertex.
    pub(super) fn vertex_colors(&self, coloring: &mut Coloring) -> Result<Vec<u32>> {
        self.colors(0, |value, is_text| match is_text {
            true => coloring.vertex_color_as_spelled(value),
            false => coloring.vertex_color(value),
        })
    }

    /// The color for each number on an edge.
    pub(super) fn edge_colors(&self, coloring: &mut Coloring) -> Result<Vec<u64>> {
        self.colors(1, |value, is_text| match is_text {
            true => coloring.edge_color_as_spelled(value),
            false => coloring.edge_color(value),
        })
    }

    fn colors<T>(
        &self,
        side: usize,
        mut color_of: impl FnMut(&str, bool) -> Result<T>,
    ) -> Result<Vec<T>> {
        let mut colors = Vec::new();
        for (value, is_text) in &self.0[side] {
            push(&mut colors, color_of(value, *is_text)?)?;
        }
        Ok(colors)
    }
}

/// The color that a number in the file stands for.
pub(super) fn look_up<T: Copy>(colors: &[T], number: u64) -> Result<T> {
    let color = usize::try_from(number).ok().and_then(|place| colors.get(place));
    color.copied().ok_or_else(|| malformed!("no comment gives the value of color {number}"))
}
