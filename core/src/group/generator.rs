//! One automorphism, in sparse form.

use crate::Index;

/// An automorphism, lent to an [`Observer`](crate::Observer) for the length of one call.
#[derive(Clone, Copy, Debug)]
pub struct Generator<'a, I: Index = u32> {
    pub(crate) image: &'a [I],
    /// The moved vertices, one cycle after another.
    pub(crate) support: &'a [I],
}

impl<'a, I: Index> Generator<'a, I> {
    /// For each vertex, its image.
    pub fn images(&self) -> &'a [I] {
        self.image
    }

    /// The cycles, without fixed points. Reading them costs only the number of moved vertices.
    pub fn cycles(&self) -> impl Iterator<Item = &'a [I]> + use<'a, I> {
        let image = self.image;
        self.support.chunk_by(move |vertex, next| image[vertex.at()] == *next)
    }
}
