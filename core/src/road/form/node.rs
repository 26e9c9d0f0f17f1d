//! A node of a graph's tree, and the ways to a finer one that no numbering affects.

use super::orbits::{KnownGroup, Path};
use crate::algebra::{self, Declined, Survey};
use crate::budget::Arena;
use crate::halt::Halt;
use crate::hash::mix;
use crate::heapsort::heapsort;
use crate::partition::Partition;
use crate::refine::Matrix;
use crate::road::Road;
use crate::search::{Context, Method, Walker, next_word};
use crate::tuning::FIRST_WORDS;
use crate::workspace::Array;
use crate::{Graph, Index};
use core::cmp::{Ordering, Reverse};

/// The arrays that a walker takes from an arena.
const ARRAYS: usize = 10;
/// The words of a child that its hash covers.
const HASHED_WORDS: usize = 64;
/// With fewer variables a search is quicker than the algebra.
const LEAST_VARIABLES_OF_A_SYSTEM: usize = 8;

pub(super) struct Node<'a, 'w, 'c, I: Index> {
    walker: Walker<'a, 'a, I>,
    pub(super) context: Context<'w, 'c>,
}

impl<'a, 'w, 'c, I: Index> Node<'a, 'w, 'c, I> {
    /// Lends `work` the root of `graph`.
    pub(super) fn at_root<T>(
        graph: Graph<'_, I>,
        context @ Context { workspace, meter, .. }: Context<'w, 'c>,
        work: impl FnOnce(&mut Node<'_, 'w, 'c, I>) -> Result<T, Halt>,
    ) -> Result<T, Halt> {
        let mut block = workspace.zeros::<I>((graph.vertex_count() + 1).saturating_mul(ARRAYS))?;
        let arena = &mut Arena::new(&mut block, graph.vertex_count());
        let matrix = Matrix::new(workspace, workspace.room() / 64);
        let mut root = Node { walker: Walker::new(graph, arena, matrix, meter), context };
        meter.count_node()?;
        root.walker.refiner.begin_root(&graph, &mut root.walker.partition)?;
        root.refine()?;
        work(&mut root)
    }

    pub(super) fn graph(&self) -> Graph<'a, I> {
        self.walker.graph
    }

    pub(super) fn partition(&self) -> &Partition<'a, I> {
        &self.walker.partition
    }

    pub(super) fn group(
        &self,
        road: &mut Road<I, impl Method<I>>,
    ) -> Result<KnownGroup<'w, I>, Halt> {
        KnownGroup::of((self.graph(), self.partition()), road, self.context)
    }

    fn back_to_root(&mut self) {
        self.walker.back_to(0);
    }

    fn refine(&mut self) -> Result<(), Halt> {
        while self.walker.try_next_step()?.is_some() {}
        Ok(())
    }

    /// Moves to a child, which is not refined yet. The first one builds the matrix, which many graphs never need.
    fn push(&mut self, vertex: usize) -> Result<(), Halt> {
        self.context.meter.count_node()?;
        self.walker.refiner.build_matrix(&self.walker.graph);
        self.walker.push(vertex);
        Ok(())
    }

    fn descend(&mut self, vertex: usize) -> Result<(), Halt> {
        self.push(vertex)?;
        self.refine()
    }

    pub(super) fn split_by_orbit_size(&mut self, group: &KnownGroup<'_, I>) -> Result<(), Halt> {
        let Walker { refiner, partition, .. } = &mut self.walker;
        refiner.restart(partition.cells());
        refiner.split_by_key(partition, |vertex| group.orbit_size(vertex));
        self.refine()
    }

    fn is_orbit(&self, cell: usize, group: &KnownGroup<'_, I>) -> bool {
        group.orbit_size(self.walker.last_member(cell)) == self.partition().size_of(cell)
    }

    pub(super) fn target_is_orbit(&mut self, group: &KnownGroup<'_, I>) -> bool {
        self.walker.select_since(0).is_some_and(|cell| self.is_orbit(cell, group))
    }

    /// Moves up, or down through targets, to `depth` or a leaf. `sizes` has that of each target on the path.
    fn move_to(&mut self, depth: usize, sizes: &mut Array<'_, I>) -> Result<(), Halt> {
        self.walker.back_to(depth);
        sizes.truncate(depth);
        while sizes.len() < depth
            && let Some(cell) = self.walker.select_since(0)
        {
            sizes.push(self.partition().size[cell])?;
            self.descend(self.walker.last_member(cell))?;
        }
        Ok(())
    }

    /// The order of a leaf under the root, if every target on the way is one orbit.
    pub(super) fn only_leaf(
        &mut self,
        group: &mut KnownGroup<'w, I>,
    ) -> Result<Option<Array<'w, I>>, Halt> {
        let (workspace, mark) = (self.context.workspace, self.partition().cells());
        let path = match group.path.take().filter(|path| path.mark == mark) {
            Some(path) => path,
            None if self.partition().is_discrete() || self.target_is_orbit(group) => {
                let mut sizes = workspace.empty();
                self.move_to(usize::MAX, &mut sizes)?;
                let leaf = workspace.collected(self.partition().order.iter().copied())?;
                self.back_to_root();
                Path { mark, sizes, leaf }
            }
            None => return Ok(None),
        };
        let scratch = self.walker.refiner.scratch().counts;
        Ok(group.leaves_no_choice(&path.sizes, None, scratch).then_some(path.leaf))
    }

    /// Goes from the root, whose target is one orbit, to the first node whose target is not, and gives its
    /// group. There has to be such a node.
    ///
    /// The group of any node on a path shows whether that one lies above or below it. So a long way takes a
    /// few groups, by doubling and then halving.
    pub(super) fn go_to_first_choice(
        &mut self,
        root_group: &KnownGroup<'_, I>,
        road: &mut Road<I, impl Method<I>>,
    ) -> Result<KnownGroup<'w, I>, Halt> {
        let (mut least, mut most) = (1usize, self.partition().vertices());
        let mut sizes = self.context.workspace.empty();
        loop {
            debug_assert!(least <= most, "the path has no choice on it");
            self.move_to((2 * least - 2).min(least.midpoint(most)).max(least), &mut sizes)?;
            let group = if self.partition().is_discrete() { None } else { Some(self.group(road)?) };
            let scratch = self.walker.refiner.scratch().counts;
            match group.filter(|group| root_group.leaves_no_choice(&sizes, Some(group), scratch)) {
                None => most = sizes.len() - 1,
                Some(group) if self.target_is_orbit(&group) => least = sizes.len() + 1,
                Some(group) => return Ok(group),
            }
        }
    }

    /// The open cells, each as its size and its label.
    fn open_cells(&self) -> impl Iterator<Item = (I, I)> {
        let partition = self.partition();
        let sized = partition.trail().iter().map(|&cell| (partition.size[cell.at()], cell));
        sized.filter(|(size, _)| size.at() > 1)
    }

    /// The size and label of the first largest cell, if it has an eighth of the vertices.
    fn large_cell(&self) -> Option<(I, I)> {
        let largest = self.open_cells().min_by_key(|&(size, cell)| (Reverse(size), cell));
        largest.filter(|(size, _)| size.at() >= self.partition().vertices().div_ceil(8))
    }

    /// Splits cells by their children's words, from the smallest up, until the number of cells has doubled.
    /// `has_choice` says that the target is not one orbit. Otherwise only the large cell is worth a try.
    pub(super) fn split_by_children(
        &mut self,
        group: &KnownGroup<'_, I>,
        has_choice: bool,
    ) -> Result<(), Halt> {
        let (workspace, before) = (self.context.workspace, self.partition().cells());
        let (mut cells, mut words) = (workspace.empty(), workspace.empty());
        match has_choice {
            true => self.open_cells().try_for_each(|cell| cells.push(cell))?,
            false => cells.extend(self.large_cell().into_iter())?,
        }
        heapsort(&mut cells);
        let mut keys = workspace.zeros::<u16>(self.partition().vertices())?;
        for cell in cells.iter().map(|(_, cell)| cell.at()) {
            if self.partition().cells() / 2 >= before {
                break;
            }
            let (size, mut children) =
                (self.partition().size_of(cell), self.children(cell, group)?);
            let tried = children.len();
            children.iter().for_each(|child| keys[child.at()] = 0);
            self.keep_least(&mut children, &mut words)?;
            if children.len() == tried {
                continue;
            }
            children.iter().for_each(|child| keys[child.at()] = 1);
            self.split_cell(cell, &keys, group)?;
            // Taking off a few vertices at a time would be quadratic.
            if self.partition().size_of(cell) > size / 2 {
                let children = self.children(cell, group)?;
                for child in children.iter().map(|child| child.at()) {
                    words.clear();
                    self.compare_child(child, &mut words, HASHED_WORDS)?;
                    let hash = words.iter().fold(0, |hash, word| mix(hash, word.at() as u64));
                    keys[child] = (hash >> 48) as u16;
                }
                self.split_cell(cell, &keys, group)?;
            }
        }
        Ok(())
    }

    /// The least vertex of each orbit in a cell. The others' children have the same words.
    fn children(&self, cell: usize, group: &KnownGroup<'_, I>) -> Result<Array<'w, I>, Halt> {
        let (members, mut children) =
            (self.partition().members(cell), self.context.workspace.empty());
        self.context.meter.spend(members.len())?;
        members
            .iter()
            .filter(|v| group.least(v.at()) == v.at())
            .try_for_each(|&v| children.push(v))?;
        Ok(children)
    }

    /// Splits `cell` by the `keys` at the least vertices of its orbits, and refines.
    fn split_cell(
        &mut self,
        cell: usize,
        keys: &[u16],
        group: &KnownGroup<'_, I>,
    ) -> Result<(), Halt> {
        let Walker { refiner, partition, .. } = &mut self.walker;
        refiner.restart(partition.cells());
        refiner.split_cell_by_key(partition, cell, |vertex| keys[group.least(vertex)].into());
        self.refine()
    }

    /// Keeps the children with the least words. A whole refinement can cost the whole graph, and a few words
    /// usually decide, so it goes in rounds that look further each time.
    fn keep_least(
        &mut self,
        children: &mut Array<'_, I>,
        best: &mut Array<'_, I>,
    ) -> Result<(), Halt> {
        let mut most_words = FIRST_WORDS;
        while children.len() > 1 {
            let mut kept = 0;
            best.clear();
            for tried in 0..children.len() {
                let comparison = self.compare_child(children[tried].at(), best, most_words)?;
                if comparison.is_le() {
                    kept = if comparison.is_lt() { 1 } else { kept + 1 };
                    children[kept - 1] = children[tried];
                }
            }
            children.truncate(kept);
            if best.len() < most_words {
                break;
            }
            most_words = most_words.saturating_mul(FIRST_WORDS);
        }
        Ok(())
    }

    /// Refines a child for as long as its first words are no worse than the `best`, which they replace if they
    /// are better or the first.
    fn compare_child(
        &mut self,
        vertex: usize,
        best: &mut Array<'_, I>,
        most_words: usize,
    ) -> Result<Ordering, Halt> {
        let (mark, mut comparison) = (self.partition().cells(), Ordering::Equal);
        self.push(vertex)?;
        for at in 0..most_words {
            let (word, is_last) = next_word(&mut self.walker, mark)?;
            comparison = best.get(at).map_or(Ordering::Less, |best| word.cmp(&best.at()));
            if comparison.is_lt() {
                best.truncate(at);
                best.push(I::of(word))?;
            }
            if is_last || comparison.is_gt() {
                break;
            }
        }
        self.back_to_root();
        Ok(comparison)
    }

    /// Fixes a vertex of the large cell, if that is one orbit and then keeps no more than three quarters of
    /// its own together. Says whether it did. The words of a code are such a cell.
    pub(super) fn fix_in_largest_orbit(&mut self, group: &KnownGroup<'_, I>) -> Result<bool, Halt> {
        if let Some((size, cell)) = self.large_cell().map(|(size, cell)| (size.at(), cell.at()))
            && self.is_orbit(cell, group)
        {
            self.descend(self.walker.last_member(cell))?;
            if self.partition().size[cell..cell + size]
                .iter()
                .any(|part| part.at() > size - size.div_ceil(4))
            {
                self.back_to_root();
            }
        }
        Ok(self.walker.depth > 0)
    }

    /// The algebra's leaf, if it applies, and the node has wide variables just if `is_wide` says so.
    #[inline(never)]
    pub(super) fn by_algebra(&mut self, is_wide: bool) -> Result<Option<Array<'w, I>>, Halt> {
        let (Context { workspace, meter, .. }, walker) = (self.context, &mut self.walker);
        let (node, scratch) = ((&walker.graph, &walker.partition), &mut walker.refiner.scratch());
        let dimensions = match algebra::survey(node.0, node.1, scratch) {
            Survey::Applies(it)
                if it.variables() >= LEAST_VARIABLES_OF_A_SYSTEM
                    && it.smallest_wide().is_some() == is_wide =>
            {
                it
            }
            _ => return Ok(None),
        };
        let spend = &mut |work: u64| meter.spend(work as usize).or(Err(Declined::Stopped));
        let solution = algebra::solve(node, scratch, &dimensions, workspace, spend);
        meter.check()?;
        match solution {
            Ok(solution) => Ok(Some(solution.into_leaf())),
            Err(Declined::TooLarge) => Ok(None),
            Err(_) => Err(Halt::Needs(dimensions.most_bytes())),
        }
    }
}
