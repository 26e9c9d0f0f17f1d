//! The lists that grow with the graph. They are made as they are written, and never held.

use super::super::lists::Orbits;
use super::super::spool::{END_OF_CYCLE, END_OF_GENERATOR, Words};
use super::super::{EdgeOrbits, Factors, Names, Spool};
use serde::ser::{Error, SerializeSeq};
use serde::{Serialize, Serializer};
use std::cell::RefCell;
use vsep::Order;

/// A vertex as the input names it: a number or a string.
struct Vertex<'a>(Names<'a>, u32);

impl Serialize for Vertex<'_> {
    #[inline]
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Self(names, vertex) = *self;
        match names {
            Names::Numbers { first } => {
                serializer.serialize_u64(u64::from(first) + u64::from(vertex))
            }
            Names::Literals { count, all } if vertex < count => {
                serializer.serialize_i64(all.name(vertex as usize).parse().map_err(Error::custom)?)
            }
            Names::Text(names) | Names::Literals { all: names, .. } => {
                serializer.serialize_str(names.name(vertex as usize))
            }
        }
    }
}

/// An order, with its digits if it has over 128 bits. It is a string, since most readers of JSON would
/// round so large a number.
pub struct Digits<'a>(pub Order<'a>, pub Option<&'a str>);

impl Serialize for Digits<'_> {
    #[inline]
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self.0.to_u128() {
            Some(small) => serializer.serialize_str(itoa::Buffer::new().format(small)),
            None => self.1.serialize(serializer),
        }
    }
}

/// The members of the iterator that a function makes.
struct List<F>(F);

impl<F: Fn() -> I, I: Iterator<Item: Serialize>> Serialize for List<F> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.0())
    }
}

pub fn orbits(orbits: &Orbits, names: Names) -> impl Serialize {
    let orbit = move |first| List(move || orbits.members(first).map(move |v| Vertex(names, v)));
    List(move || orbits.firsts().map(orbit))
}

pub fn edge_orbits(orbits: &EdgeOrbits, names: Names) -> impl Serialize {
    let edge = move |&(_, ends): &(usize, [u32; 2])| ends.map(|end| Vertex(names, end));
    List(move || orbits.orbits().map(move |orbit| List(move || orbit.iter().map(edge))))
}

#[derive(Serialize)]
struct Factor<'a, V, M> {
    kind: &'static str,
    order: Digits<'a>,
    vertices: V,
    #[serde(skip_serializing_if = "Option::is_none")]
    matrix: Option<M>,
}

pub fn structure<'a>(factors: &'a Factors, names: Names<'a>) -> impl Serialize {
    let named = move |list: &'a [u32]| List(move || list.iter().map(move |&v| Vertex(names, v)));
    List(move || {
        factors.factors.iter().map(move |(factor, digits)| Factor {
            kind: factor.kind().name(),
            order: Digits(factor.order(), digits.as_deref()),
            vertices: named(factor.vertices()),
            matrix: factor.matrix().map(|rows| List(move || rows.clone().map(named))),
        })
    })
}

/// `[vertex, image]` for each vertex.
pub fn mapping(images: &[u32], [from, to]: [Names; 2]) -> impl Serialize {
    List(move || (0..).zip(images).map(move |(v, &image)| [Vertex(from, v), Vertex(to, image)]))
}

/// Each generator as a list of cycles. It can be written once.
pub struct Generators<'a> {
    count: u64,
    words: RefCell<Words<'a>>,
    names: Names<'a>,
}

/// The next generator, and the next cycle, of the words.
struct Generator<'a, 'b>(&'a Generators<'b>);
struct Cycle<'a, 'b>(&'a Generators<'b>);

impl<'a> Generators<'a> {
    pub fn new(spool: &'a Spool, names: Names<'a>) -> Self {
        Self { count: spool.count(), words: RefCell::new(spool.words()), names }
    }
}

impl Serialize for Generators<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq((0..self.count).map(|_| Generator(self)))
    }
}

impl Serialize for Generator<'_, '_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut cycles = serializer.serialize_seq(None)?;
        while !self.0.words.borrow_mut().skip(END_OF_GENERATOR).map_err(Error::custom)? {
            cycles.serialize_element(&Cycle(self.0))?;
        }
        cycles.end()
    }
}

impl Serialize for Cycle<'_, '_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let (mut vertices, mut words) =
            (serializer.serialize_seq(None)?, self.0.words.borrow_mut());
        loop {
            match words.next().map_err(Error::custom)? {
                END_OF_CYCLE => return vertices.end(),
                vertex => vertices.serialize_element(&Vertex(self.0.names, vertex))?,
            }
        }
    }
}
