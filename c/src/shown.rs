//! The restriction of a group to its first vertices.

use crate::IS_WHOLE;

/// A number of first vertices, or 0 for no restriction. A build that cannot restrict stores nothing, so
/// the code for it is not linked.
#[derive(Clone, Copy, Default)]
pub(crate) struct Shown([usize; IS_WHOLE as usize]);

impl Shown {
    pub(crate) fn first(count: usize) -> Self {
        Self([count; _])
    }

    pub(crate) fn count(self) -> Option<usize> {
        self.0.first().copied().filter(|&count| count != 0)
    }
}
