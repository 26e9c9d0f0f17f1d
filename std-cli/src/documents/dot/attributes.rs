//! The attributes of a statement, and the defaults that statements have set.

use super::super::memory::{collected, push};
use super::super::{Result, malformed};
use vsep::formats::{Document, Element};

/// How many attributes a statement may have, or defaults be in force. Each is copied to every node
/// or edge, so without a limit a short file could take very long.
const MOST_ATTRIBUTES: usize = 256;

/// The names and values that some [`Attributes`] refer to, so that scopes share their text.
#[derive(Default)]
pub struct Pairs(Vec<[String; 2]>);

impl Pairs {
    pub fn len(&self) -> usize {
        self.0.len()
    }

    /// Forgets the latest pairs, which belonged to one statement alone.
    pub fn truncate(&mut self, count: usize) {
        self.0.truncate(count);
    }
}

/// Places in [`Pairs`], in the order of their names, which are distinct.
#[derive(Default)]
pub struct Attributes(Vec<usize>);

impl Attributes {
    pub fn copy(&self) -> Result<Self> {
        collected(self.0.iter().copied()).map(Self)
    }

    pub fn get<'a>(&self, name: &str, pairs: &'a Pairs) -> Option<&'a str> {
        self.find(name, pairs).ok().map(|at| &*pairs.0[self.0[at]][1])
    }

    pub fn set(&mut self, pair: [String; 2], pairs: &mut Pairs) -> Result<()> {
        // A name that is repeated in a statement takes no more room.
        if let Ok(at) = self.find(&pair[0], pairs) {
            pairs.0[self.0[at]] = pair;
            return Ok(());
        }
        push(&mut pairs.0, pair)?;
        self.insert(pairs.len() - 1, pairs)
    }

    /// Adds `newer`, whose values replace those of the same name.
    pub fn extend(&mut self, newer: &Self, pairs: &Pairs) -> Result<()> {
        newer.0.iter().try_for_each(|&place| self.insert(place, pairs))
    }

    pub fn check_count(&self) -> Result<()> {
        if self.0.len() > MOST_ATTRIBUTES {
            return Err(malformed!(
                "there are more attributes at once than the limit of {MOST_ATTRIBUTES}"
            ));
        }
        Ok(())
    }

    pub fn apply(&self, element: Element, pairs: &Pairs, document: &mut Document) -> Result<()> {
        let mut all = self.0.iter().map(|&place| &pairs.0[place]);
        all.try_for_each(|[name, value]| document.set_attribute(element, name, value))
    }

    fn insert(&mut self, place: usize, pairs: &Pairs) -> Result<()> {
        self.0.try_reserve(1)?;
        match self.find(&pairs.0[place][0], pairs) {
            Ok(at) => self.0[at] = place,
            Err(at) => self.0.insert(at, place),
        }
        Ok(())
    }

    fn find(&self, name: &str, pairs: &Pairs) -> std::result::Result<usize, usize> {
        self.0.binary_search_by_key(&name, |&place| &pairs.0[place][0])
    }
}
