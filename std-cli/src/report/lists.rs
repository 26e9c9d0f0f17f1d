//! Orbits and generators as lists, for any punctuation.

use super::names::{Names, Syntax};
use super::spool::{END_OF_CYCLE, END_OF_GENERATOR, Spool};
use std::io::{self, Write};
use std::iter;

/// What stands before, between and after the members of a list.
#[derive(Clone, Copy)]
pub struct Punctuation(pub &'static str, pub &'static str, pub &'static str);

/// How one language writes generators.
pub struct Notation {
    pub syntax: Syntax,
    pub between_generators: &'static str,
    pub generator: Punctuation,
    pub cycle: Punctuation,
}

/// Inlined so that each language's punctuation is copied as constants.
#[inline(always)]
pub fn write_generators(
    out: &mut impl Write,
    spool: &Spool,
    names: Names,
    notation: &Notation,
) -> io::Result<()> {
    let Punctuation(open, between_cycles, close) = notation.generator;
    let Punctuation(open_cycle, between_vertices, close_cycle) = notation.cycle;
    let mut previous = None;
    for block in spool.blocks() {
        for word in block?.iter().map(|&bytes| u32::from_ne_bytes(bytes)) {
            match (previous.replace(word), word) {
                (_, END_OF_CYCLE) => out.write_all(close_cycle.as_bytes())?,
                (_, END_OF_GENERATOR) => out.write_all(close.as_bytes())?,
                (previous, vertex) => {
                    match previous {
                        None => write_parts(out, [open, open_cycle])?,
                        Some(END_OF_GENERATOR) => {
                            write_parts(out, [notation.between_generators, open, open_cycle])?;
                        }
                        Some(END_OF_CYCLE) => write_parts(out, [between_cycles, open_cycle])?,
                        Some(_) => out.write_all(between_vertices.as_bytes())?,
                    }
                    names.write(out, vertex, notation.syntax)?;
                }
            }
        }
    }
    Ok(())
}

#[inline(always)]
fn write_parts<const N: usize>(out: &mut impl Write, parts: [&str; N]) -> io::Result<()> {
    parts.into_iter().try_for_each(|part| out.write_all(part.as_bytes()))
}

#[inline(always)]
pub fn write_list<W: Write, T>(
    out: &mut W,
    members: impl IntoIterator<Item = T>,
    Punctuation(open, between, close): Punctuation,
    mut write_member: impl FnMut(&mut W, T) -> io::Result<()>,
) -> io::Result<()> {
    out.write_all(open.as_bytes())?;
    for (index, member) in members.into_iter().enumerate() {
        if index > 0 {
            out.write_all(between.as_bytes())?;
        }
        write_member(out, member)?;
    }
    out.write_all(close.as_bytes())
}

/// The members of each orbit, as chains through one array.
pub struct Orbits<'a> {
    least: &'a [u32],
    /// The next larger vertex of the same orbit. Vertex 0 follows none, so it marks the end.
    next: Vec<u32>,
}

impl<'a> Orbits<'a> {
    pub fn new(least: &'a [u32]) -> io::Result<Self> {
        let mut next = Vec::new();
        next.try_reserve_exact(least.len())?;
        next.resize(least.len(), 0);
        for (vertex, &first) in least.iter().enumerate().rev() {
            if first as usize != vertex {
                next[vertex] = std::mem::replace(&mut next[first as usize], vertex as u32);
            }
        }
        Ok(Self { least, next })
    }

    /// The least vertex of each orbit, ascending.
    pub fn firsts(&self) -> impl Iterator<Item = u32> {
        (0..).zip(self.least).filter(|(vertex, first)| vertex == *first).map(|(vertex, _)| vertex)
    }

    pub fn members(&self, first: u32) -> impl Iterator<Item = u32> {
        let next = |&vertex: &u32| Some(self.next[vertex as usize]).filter(|&next| next != 0);
        iter::successors(Some(first), next)
    }

    pub fn is_fixed(&self, first: u32) -> bool {
        self.next[first as usize] == 0
    }
}
