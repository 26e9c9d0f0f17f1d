//! Attributes that give an edge a direction, or take it away, against what its format says.
//!
//! They are often only a matter of drawing, as DOT's `dir=back` is where it turns a tree upside
//! down. So the graph stays as its format states it, and a warning names the attribute.

use super::super::message::{Excerpt, excerpt};
use super::super::text::is_one_of;
use crate::formats::brief::{Brief, brief};

/// The titles of some attributes, and their values for an arc as listed, for an arc the other way,
/// and for no direction.
const CLAIMS: &[(&[&str], [&[&str]; 3])] = &[
    (&["dir"], [&["forward"], &["back"], &["none", "both"]]),
    (&["arrowhead"], [&[], &[], &["none"]]),
    (&["graphics.arrow"], [&["last"], &["first"], &["none", "both"]]),
    (&["arrows"], [&["to"], &["from"], &["to, from", "to,from", "to;from"]]),
    (&["type", "direction"], [&["directed", "arrow"], &[], &["undirected"]]),
    (&["directed", "is_directed", "isDirected"], [&["1", "true"], &[], &["0", "false"]]),
    (&["undirected", "bidirectional"], [&[], &[], &["1", "true"]]),
];

/// The first title and value that speaks against each way to read the edges.
#[derive(Debug, Default)]
pub(super) struct Arrows {
    against_undirected: Option<(Brief, Excerpt)>,
    against_arcs: Option<(Brief, Excerpt)>,
}

impl Arrows {
    pub(super) fn note(&mut self, title: &str, value: &str) {
        let claim = CLAIMS.iter().find(|(titles, _)| is_one_of(title.as_bytes(), titles));
        let Some((_, values)) = claim else { return };
        let [forward, back, neither] = values.map(|values| is_one_of(value.as_bytes(), values));
        for (slot, is_against) in [
            (&mut self.against_undirected, forward || back),
            (&mut self.against_arcs, back || neither),
        ] {
            if is_against && slot.is_none() {
                *slot = Some((brief(title), excerpt(value.as_bytes())));
            }
        }
    }

    /// The attribute that disagrees with a graph that is or is not `directed`, its value, and how
    /// the edges were read.
    pub(super) fn doubt(
        &self,
        directed: bool,
        is_stated: bool,
    ) -> Option<(&Brief, &Excerpt, &'static str)> {
        let (against, reading) = match (directed, is_stated) {
            (true, _) => (&self.against_arcs, "arcs as listed; --undirected drops all directions"),
            (false, true) => (&self.against_undirected, "undirected, as the file states"),
            (false, false) => {
                (&self.against_undirected, "undirected; --directed reads all as arcs")
            }
        };
        against.as_ref().map(|(title, value)| (title, value, reading))
    }
}
