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
    /// Lists the `moved` vertices, which are ascending, in `support`. `seen` is zero before and after.
    pub(crate) fn in_cycles(
        image: &'a [I],
        moved: &[I],
        support: &'a mut [I],
        seen: &mut [I],
    ) -> Self {
        let mut written = 0;
        for mut vertex in moved.iter().copied() {
            while core::mem::replace(&mut seen[vertex.at()], I::of(1)).at() == 0 {
                support[written] = vertex;
                (written, vertex) = (written + 1, image[vertex.at()]);
            }
        }
        moved.iter().for_each(|vertex| seen[vertex.at()] = I::default());
        Self { image, support: &support[..written] }
    }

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
