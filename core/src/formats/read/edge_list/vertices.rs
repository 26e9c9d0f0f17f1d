//! Gives each name in an edge list a vertex.

use super::super::error::{excerpt, malformed};
use super::super::{Limits, Record, Result};
use super::row::latin1;
use crate::GraphError;
use crate::formats::Names;
use hashbrown::HashTable;
use std::hash::{BuildHasher, RandomState};
use std::vec::Vec;

/// The names met so far, numbered in order of appearance.
#[derive(Default)]
pub(super) struct Vertices {
    names: Names,
    numbers: HashTable<u32>,
    hasher: RandomState,
    has_latin1: bool,
}

impl Vertices {
    pub(super) fn number(&mut self, name: &[u8], limits: &Limits) -> Result<u32> {
        if name.is_empty() {
            return Err(malformed!("an edge needs two vertex names, and one is missing"));
        } else if name.contains(&0) {
            return Err(malformed!("{} is binary data, not a vertex name", excerpt(name)));
        }
        match str::from_utf8(name) {
            Ok(name) => self.number_of_text(name, limits),
            Err(_) => {
                self.has_latin1 = true;
                self.number_of_text(&latin1(name)?, limits)
            }
        }
    }

    fn number_of_text(&mut self, name: &str, limits: &Limits) -> Result<u32> {
        let Self { names, numbers, hasher, .. } = self;
        let code = hasher.hash_one(name);
        if let Some(&number) = numbers.find(code, |&number| names.text(number as usize) == name) {
            return Ok(number);
        }
        // Two names may yet turn out to be column titles.
        limits.check_vertices((numbers.len() as u64).saturating_sub(1))?;
        let number = numbers.len() as u32;
        names.push(name)?;
        let rehash = |&number: &u32| hasher.hash_one(names.text(number as usize));
        numbers.try_reserve(1, rehash).map_err(|_| GraphError::OutOfMemory)?;
        numbers.insert_unique(code, number, rehash);
        Ok(number)
    }

    pub(super) fn count(&self) -> usize {
        self.names.text_count()
    }

    pub(super) fn name(&self, number: usize) -> &str {
        self.names.text(number)
    }

    /// The value of a name that is a whole number, however it is written: 7, 07, +7 or 7.0.
    pub(super) fn value(&self, number: usize) -> Option<i128> {
        let name = self.name(number);
        name.strip_suffix(".0").unwrap_or(name).parse().ok()
    }

    /// Names the graph's vertices, leaving out the first `skipped` names. They are in numerical
    /// order if all are numbers. Returns the vertex of each name.
    pub(super) fn finish(self, skipped: usize, record: &mut Record) -> Result<Vec<u32>> {
        let mut order = Vec::new();
        order.try_reserve_exact(self.count())?;
        order.extend((skipped..self.count()).map(|number| (self.value(number), number)));
        if order.iter().all(|(value, _)| value.is_some()) {
            order.sort_unstable();
            if let Some(pair) = order.windows(2).find(|pair| pair[0].0 == pair[1].0) {
                let [one, other] = [0, 1].map(|at| excerpt(self.name(pair[at].1).as_bytes()));
                record.warn(format_args!("read {one} and {other} as two vertices: names are text"));
            }
        }
        if self.has_latin1 {
            record.warn("read vertex names that are not UTF-8 as Latin-1");
        }
        let mut vertex_of_name = Vec::new();
        vertex_of_name.try_reserve_exact(self.count())?;
        vertex_of_name.resize(self.count(), 0);
        for (vertex, &(_, number)) in order.iter().enumerate() {
            record.names.push(self.name(number))?;
            vertex_of_name[number] = vertex as u32;
        }
        Ok(vertex_of_name)
    }
}
