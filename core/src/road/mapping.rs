//! An isomorphism, from the pairs of isomorphic parts of two graphs that were reduced alike.
//!
//! Isomorphic graphs have isomorphic reductions, so any difference on the way is a proof. The converse
//! fails if the graphs differ only in what was dropped, and its hashes collide. Then the lifted mapping
//! fails its check, and a search without reductions decides.

use super::classes::{Class, buckets};
use super::{Goal, Method, WayBack};
use crate::difference::Difference;
use crate::graph::none;
use crate::halt::Halt;
use crate::parts::Part;
use crate::reduce::Reduction;
use crate::search::CheckedImage;
use crate::{Index, Task};

#[derive(Default)]
pub(super) struct MappingGoal<'w, I> {
    pub(super) checked: Option<CheckedImage<'w, I>>,
}

impl<'w, I: Index> Goal<'w, I, 2> for MappingGoal<'w, I> {
    const TASK: Task = Task::Isomorphism;

    fn prepare(&mut self, _: &[Reduction<'_, 'w, I>; 2], parts: &[Part]) -> Result<(), Halt> {
        Ok(buckets(parts).try_for_each(balance)?)
    }

    fn begin(&mut self, way: &mut WayBack<'_, '_, 'w, I, 2>) -> Result<(), Halt> {
        way.lifter.begin(&way.reductions[0].steps);
        Ok(())
    }

    fn combine(
        &mut self,
        class: Class<'_, 'w, I>,
        _: &mut impl Method<I>,
        way: &mut WayBack<'_, '_, 'w, I, 2>,
    ) -> Result<(), Halt> {
        balance(class.parts)?;
        let of_graph = |side| class.parts.iter().filter(move |part| part.side == side);
        for (part, image) in of_graph(0).zip(of_graph(1)) {
            way.lifter.map_block(class.members(part), class.members(image))?;
        }
        Ok(())
    }

    fn finish(&mut self, way: &mut WayBack<'_, '_, 'w, I, 2>) -> Result<(), Halt> {
        let (workspace, [first, second]) = (way.context.workspace, way.reductions);
        let vertices = first.input.vertex_count();
        let meter = way.context.meter;
        meter.spend(3 * vertices)?;
        let (mut image, mut marks) =
            (workspace.filled(vertices, none())?, workspace.zeros(vertices)?);
        for &[vertex, target] in way.lifter.isomorphism(&first.steps, &second.steps)? {
            image[vertex.at()] = target;
        }
        meter.allow(|| vertices + 2 * first.input.arc_count())?;
        let checked = CheckedImage::new([&first.input, &second.input], image, (&mut marks, meter));
        self.checked = Some(checked.ok_or(Halt::Declined)?);
        Ok(())
    }
}

/// An isomorphism pairs the parts of a bucket, and those of a class, so each graph has as many.
fn balance(parts: &[Part]) -> Result<(), Difference> {
    let in_first = parts.iter().filter(|part| part.side == 0).count();
    Difference::between(in_first, parts.len() - in_first)
}
