//! The attributes of a document's vertices, or of its edges.

use super::super::coloring::COLOR_TITLES;
use super::super::error::malformed;
use super::super::interner::Interner;
use super::super::memory::{filled, owned, push};
use super::super::message::{excerpt, listing};
use super::super::text::is_one_of;
use super::super::{Coloring, ReadOptions, Record, Result};
use crate::formats::brief::Brief;
use crate::formats::edge_color_from_text;
use std::collections::HashMap;
use std::string::String;
use std::vec::Vec;

/// Attributes that name or place an element, so that ignoring them is no news.
const INCIDENTAL: &[&str] = &[
    "id",
    "key",
    "name",
    "x",
    "y",
    "z",
    "pos",
    "lp",
    "width",
    "height",
    "size",
    "r",
    "g",
    "b",
    "graphics",
    "labelgraphics",
    "edgeid",
    "suid",
    "shared_name",
];

#[derive(Debug)]
pub(super) struct Attributes {
    of_vertices: bool,
    choice: Choice,
    titles: Interner,
    /// One for each title.
    columns: Vec<Column>,
    values: Interner,
    /// An attribute that has a warning of its own.
    pub(super) explained: Option<Brief>,
}

/// What a file says of the type of a value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    /// It is a number if it looks like one.
    Any,
    Text,
}

/// Which attribute holds the colors.
#[derive(Debug)]
enum Choice {
    None,
    Named(String),
    /// One with a usual title, or else the only one.
    Usual,
}

#[derive(Debug, Default)]
struct Column {
    /// Each element and its value, if the attribute may become a name or a color.
    entries: Vec<[u32; 2]>,
    default: Option<u32>,
    first_value: u32,
    /// How often it was set, and whether ever to another value than the first.
    count: usize,
    varies: bool,
    /// Whether some value was not stated to be text.
    may_hold_numbers: bool,
}

impl Attributes {
    pub(super) fn of_vertices(coloring: &Coloring) -> Result<Self> {
        let named = coloring.own_vertex_attribute().map(owned).transpose()?;
        Ok(Self::new(true, named.map_or(Choice::None, Choice::Named)))
    }

    pub(super) fn of_edges(options: &ReadOptions, coloring: &Coloring) -> Result<Self> {
        let named = coloring.edge_attribute.as_deref().map(owned).transpose()?;
        let unnamed = if options.edge_colors { Choice::Usual } else { Choice::None };
        Ok(Self::new(false, named.map_or(unnamed, Choice::Named)))
    }

    fn new(of_vertices: bool, choice: Choice) -> Self {
        let (titles, columns, values) = Default::default();
        Self { of_vertices, choice, titles, columns, values, explained: None }
    }

    /// Sets the value of an element, or the default.
    pub(super) fn set(
        &mut self,
        element: Option<usize>,
        title: &str,
        value: &str,
        kind: Kind,
    ) -> Result<()> {
        let index = self.titles.number(title)? as usize;
        if index == self.columns.len() {
            let first_value = self.values.number(value)?;
            push(&mut self.columns, Column { first_value, ..Column::default() })?;
        }
        let is_kept = self.of_vertices && matches!(title, "label" | "name")
            || match &self.choice {
                Choice::None => false,
                Choice::Named(name) => name.eq_ignore_ascii_case(title),
                Choice::Usual => true,
            };
        let column = &mut self.columns[index];
        column.varies |= self.values.text(column.first_value) != value;
        column.may_hold_numbers |= kind == Kind::Any;
        match element {
            None => column.default = Some(self.values.number(value)?),
            Some(element) => {
                column.count += 1;
                if is_kept {
                    push(&mut column.entries, [element as u32, self.values.number(value)?])?;
                }
            }
        }
        Ok(())
    }

    /// The value of each element, which is empty where it has none.
    pub(super) fn values(&self, title: &str, elements: usize) -> Result<Option<Vec<&str>>> {
        let Some(index) = self.titles.find(title) else { return Ok(None) };
        let column = &self.columns[index as usize];
        let default = column.default.map_or("", |value| self.values.text(value));
        let mut values = filled(default, elements)?;
        for &[element, value] in &column.entries {
            if let Some(slot) = values.get_mut(element as usize) {
                *slot = self.values.text(value);
            }
        }
        Ok(Some(values))
    }

    /// The color of each element, or nothing if there are no colors. `color` is told the kind of
    /// the values.
    pub(super) fn colors<C>(
        &self,
        elements: usize,
        record: &mut Record,
        mut color: impl FnMut(&str, Kind) -> Result<C>,
    ) -> Result<Vec<C>> {
        let mut colors = Vec::new();
        let Some(title) = self.chosen(elements, record)? else { return Ok(colors) };
        let values = self.values(title, elements)?.unwrap_or_default();
        let kind = self.kind(title, &values)?;
        values.iter().try_for_each(|value| push(&mut colors, color(value, kind)?))?;
        let missing = values.iter().filter(|value| value.is_empty()).count();
        if missing != 0 {
            let (things, title) = (self.words().0, excerpt(title.as_bytes()));
            record.warn(format_args!(
                "{missing} of the {things} have no {title}, and share a color of their own"
            ))?;
        }
        Ok(colors)
    }

    /// Text that looks like a number has that number's color, as it has in a format without types,
    /// unless that would make one color of two texts such as `1.1` and `1.10`.
    fn kind(&self, title: &str, values: &[&str]) -> Result<Kind> {
        let column = self.titles.find(title).map(|index| &self.columns[index as usize]);
        if column.is_none_or(|column| column.may_hold_numbers) {
            return Ok(Kind::Any);
        }
        let mut spellings = HashMap::new();
        for &value in values {
            let Some(color) = edge_color_from_text(value) else { continue };
            spellings.try_reserve(1)?;
            if *spellings.entry(color).or_insert(value) != value {
                return Ok(Kind::Text);
            }
        }
        Ok(Kind::Any)
    }

    fn chosen(&self, elements: usize, record: &mut Record) -> Result<Option<&str>> {
        let (things, flag) = self.words();
        let all = || (0..self.titles.len() as u32).map(|index| self.titles.text(index));
        let like = |name: &str| all().find(|title| title.eq_ignore_ascii_case(name));
        let telling = || all().zip(&self.columns).filter(|(title, _)| !self.is_incidental(title));
        match &self.choice {
            _ if elements == 0 => Ok(None),
            Choice::None => {
                let differs = |column: &Column| {
                    column.varies || column.count < elements && column.default.is_none()
                };
                let is_news = |title| self.explained.as_deref() != Some(title);
                let ignored = || telling().filter(|&(title, c)| differs(c) && is_news(title));
                if ignored().next().is_some() {
                    let titles = listing(ignored().map(|(title, _)| title));
                    record.warn(format_args!(
                        "ignored the attributes of the {things}: {titles}; {flag} NAME reads one \
                         as colors"
                    ))?;
                }
                Ok(None)
            }
            Choice::Named(name) => match all().find(|title| title == name).or_else(|| like(name)) {
                Some(title) => Ok(Some(title)),
                None => Err(malformed!(
                    "the {things} have no attribute {} for {flag}; they have {}",
                    excerpt(name.as_bytes()),
                    listing(all())
                )),
            },
            Choice::Usual => {
                let only = telling().next().filter(|_| telling().count() == 1);
                let usual = COLOR_TITLES.iter().find_map(|name| like(name));
                let chosen = usual.or(only.map(|(title, _)| title));
                let others = || {
                    let others = telling().filter(|(title, c)| Some(*title) != chosen && c.varies);
                    others.map(|(title, _)| title)
                };
                match chosen {
                    None if telling().next().is_some() => Err(malformed!(
                        "the {things} have the attributes {}; choose the colors with {flag} NAME",
                        listing(all())
                    )),
                    Some(title) if others().next().is_some() => {
                        record.warn(format_args!(
                            "read {title:?} as the colors of the {things} and ignored {}; {flag} \
                             NAME chooses",
                            listing(others())
                        ))?;
                        Ok(chosen)
                    }
                    _ => Ok(chosen),
                }
            }
        }
    }

    fn is_incidental(&self, title: &str) -> bool {
        let outermost = title.split('.').next().unwrap_or_default();
        is_one_of(outermost.as_bytes(), INCIDENTAL) || self.of_vertices && title == "label"
    }

    /// What messages call the elements, and the flag that colors them.
    fn words(&self) -> (&'static str, &'static str) {
        if self.of_vertices { ("vertices", "--vertex-color") } else { ("edges", "--edge-color") }
    }
}
