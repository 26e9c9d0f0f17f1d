//! Reading a generator, in full or in sparse form.

use crate::Vertex;
use crate::output::Array;
use crate::shown::Shown;
use crate::status::{Outcome, Status, guarded, required};
use core::mem::MaybeUninit;
use vsep::Generator;

/// An automorphism, lent to a callback until that returns.
pub struct GeneratorHandle;

/// What a `GeneratorHandle` points to.
pub(crate) struct Lent<'a> {
    pub(crate) moves: Moves<'a>,
    pub(crate) shown: Shown,
}

pub(crate) enum Moves<'a> {
    Found(&'a Generator<'a, Vertex>),
    /// From a structure, with the number of vertices.
    #[cfg(not(target_os = "none"))]
    Sparse(&'a vsep::Permutation, usize),
}

/// Writes the image of each vertex.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vsep_generator_images(
    generator: *const GeneratorHandle,
    images: *mut u32,
    capacity: usize,
) -> Status {
    guarded(|| {
        // SAFETY: the header's contract.
        let Lent { moves, shown } = unsafe { lent(generator) }?;
        // SAFETY: the header's contract.
        let images = |vertices| unsafe { Array::of_vertices(images, capacity, vertices, *shown) };
        match moves {
            Moves::Found(found) => {
                images(found.images().len())?.fill(found.images().iter().copied())
            }
            #[cfg(not(target_os = "none"))]
            Moves::Sparse(sparse, vertices) => {
                images(*vertices)?.fill(sparse.to_images(*vertices)?)
            }
        }
        Ok(())
    })
}

/// Writes only the vertices that move, and costs only their number: `from[i]` goes to `to[i]`, for
/// `i` below `*count`. Each cycle's vertices stand together and in order. `*count` is written even if
/// the arrays are null or too short.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vsep_generator_moves(
    generator: *const GeneratorHandle,
    from: *mut u32,
    to: *mut u32,
    capacity: usize,
    count: Option<&mut MaybeUninit<usize>>,
) -> Status {
    guarded(|| {
        // SAFETY: the header's contract.
        unsafe {
            match &lent(generator)?.moves {
                Moves::Found(found) => {
                    let moved = || found.cycles().flatten();
                    let moves = || moved().map(|&vertex| (vertex, found.images()[vertex as usize]));
                    write_moves(moves, [from, to], capacity, required(count)?)
                }
                #[cfg(not(target_os = "none"))]
                Moves::Sparse(sparse, _) => write_moves(
                    || sparse.moves().iter().copied(),
                    [from, to],
                    capacity,
                    required(count)?,
                ),
            }
        }
    })
}

unsafe fn write_moves<Pairs: Iterator<Item = (Vertex, Vertex)>>(
    moves: impl Fn() -> Pairs,
    [from, to]: [*mut u32; 2],
    capacity: usize,
    count: &mut MaybeUninit<usize>,
) -> Outcome {
    let count = *count.write(moves().count());
    // SAFETY: the header's contract. One array is filled before the other is taken.
    unsafe {
        Array::new(from, capacity, count)?.fill(moves().map(|(vertex, _)| vertex));
        Array::new(to, capacity, count)?.fill(moves().map(|(_, image)| image));
    }
    Ok(())
}

unsafe fn lent<'a>(generator: *const GeneratorHandle) -> Outcome<&'a Lent<'a>> {
    // SAFETY: it is null, or the pointer that a callback got and that has not returned yet.
    required(unsafe { generator.cast::<Lent<'a>>().as_ref() })
}
