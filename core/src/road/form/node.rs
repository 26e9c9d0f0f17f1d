//! A node of a graph's tree, and the ways to a finer one that no numbering affects.

use super::orbits::KnownGroup;
use crate::algebra::{self, Declined, Survey};
use crate::budget::Arena;
use crate::halt::Halt;
use crate::heapsort::heapsort;
use crate::partition::Partition;
use crate::refine::Matrix;
use crate::search::{Context, Method, Walker, next_word};
use crate::tuning::FIRST_WORDS;
use crate::workspace::Array;
use crate::{Graph, Index};
use core::cmp::{Ordering, Reverse};

/// The arrays that a walker takes from an arena.
const ARRAYS: usize = 10;
/// With fewer variables a search is quicker than the algebra.
const LEAST_VARIABLES: usize = 8;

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

    /// The node's group. Its cells are given as colors, which spares the search most of its root.
    pub(super) fn group(&self, method: &mut impl Method<I>) -> Result<KnownGroup<'w, I>, Halt> {
        let (partition, mut colors) = (self.partition(), self.context.workspace.empty());
        if partition.cells() > 1 {
            self.context.meter.count(partition.vertices());
            colors.extend(
                partition.cell_of[..partition.vertices()].iter().map(|&cell| cell.into()),
            )?;
        }
        KnownGroup::of(Graph { colors: &colors, ..self.graph() }, method, self.context)
    }

    pub(super) fn back_to_root(&mut self) {
        self.walker.back_to(0);
    }

    fn refine(&mut self) -> Result<(), Halt> {
        while self.walker.try_next_step()?.is_some() {}
        Ok(())
    }

    fn descend(&mut self, vertex: usize) -> Result<(), Halt> {
        self.context.meter.count_node()?;
        self.walker.push(vertex);
        self.refine()
    }

    /// Splits the cells by `key` and refines.
    pub(super) fn split(&mut self, key: impl Fn(usize) -> usize) -> Result<(), Halt> {
        let Walker { refiner, partition, .. } = &mut self.walker;
        refiner.restart(partition.cells());
        refiner.split_by_key(partition, key);
        self.refine()
    }

    fn is_orbit(&self, cell: usize, group: &KnownGroup<'_, I>) -> bool {
        group.orbit_size(self.walker.last_member(cell)) == self.partition().size_of(cell)
    }

    fn target_is_orbit(&mut self, group: &KnownGroup<'_, I>) -> bool {
        self.walker.select_since(0).is_some_and(|cell| self.is_orbit(cell, group))
    }

    /// If the root's target is one orbit, walks to a leaf. Gives the sizes of the targets on the way.
    pub(super) fn path_from_an_orbit(
        &mut self,
        group: &KnownGroup<'_, I>,
    ) -> Result<Array<'w, I>, Halt> {
        let mut sizes = self.context.workspace.empty();
        self.walker.refiner.build_matrix(&self.walker.graph);
        if self.target_is_orbit(group) {
            while let Some(cell) = self.walker.select_since(0) {
                sizes.push(self.partition().size[cell])?;
                self.descend(self.walker.last_member(cell))?;
            }
        }
        Ok(sizes)
    }

    /// Whether the node is a leaf to which all others are equivalent.
    pub(super) fn has_no_choice(&mut self, targets: &[I], group: &KnownGroup<'_, I>) -> bool {
        self.partition().is_discrete()
            && group.leaves_no_choice(targets, None, self.walker.refiner.scratch().counts)
    }

    /// Goes down the last path to the first node whose target is not one orbit, and gives its group.
    ///
    /// The group of any node on the path shows whether that lies above or below it. So a long way takes a
    /// few groups, by doubling and then halving.
    pub(super) fn go_to_first_choice(
        &mut self,
        targets: &[I],
        root_group: &KnownGroup<'_, I>,
        method: &mut impl Method<I>,
    ) -> Result<KnownGroup<'w, I>, Halt> {
        let (mut least, mut most) = (1usize, targets.len() - 1);
        loop {
            let depth = (2 * least - 2).min(least.midpoint(most)).max(least);
            self.walker.back_to(depth);
            while self.walker.depth < depth {
                self.descend(self.walker.path[self.walker.depth].at())?;
            }
            let group = self.group(method)?;
            let scratch = self.walker.refiner.scratch().counts;
            if !root_group.leaves_no_choice(&targets[..depth], Some(&group), scratch) {
                most = depth - 1;
            } else if self.target_is_orbit(&group) {
                least = depth + 1;
            } else {
                return Ok(group);
            }
        }
    }

    /// The open cells, each as its size and its label.
    fn open_cells(&self) -> impl Iterator<Item = (I, I)> {
        let partition = self.partition();
        let sized = partition.trail().iter().map(|&cell| (partition.size[cell.at()], cell));
        sized.filter(|(size, _)| size.at() > 1)
    }

    /// Splits each cell, from the smallest up, into the children with the least words and the rest, until the
    /// number of cells has doubled. Children in one orbit have the same words, so one of each is enough.
    pub(super) fn split_by_best_children(&mut self, group: &KnownGroup<'_, I>) -> Result<(), Halt> {
        let (workspace, vertices) = (self.context.workspace, self.partition().vertices());
        let (mut cells, mut children) = (workspace.empty(), workspace.empty());
        self.open_cells().try_for_each(|cell| cells.push(cell))?;
        heapsort(&mut cells);
        let (mut words, mut is_least) = (workspace.empty(), workspace.zeros::<bool>(vertices)?);
        let before = self.partition().cells();
        for cell in cells.iter().map(|(_, cell)| cell.at()) {
            if self.partition().cells() / 2 >= before {
                break;
            } else if self.is_orbit(cell, group) {
                continue;
            }
            children.clear();
            let members = self.partition().members(cell).iter();
            members
                .filter(|v| group.least(v.at()) == v.at())
                .try_for_each(|&v| children.push(v))?;
            let tried = children.len();
            self.keep_least(&mut children, &mut words)?;
            if children.len() < tried {
                children.iter().for_each(|child| is_least[child.at()] = true);
                self.split(|vertex| is_least[group.least(vertex)].into())?;
                children.iter().for_each(|child| is_least[child.at()] = false);
            }
        }
        Ok(())
    }

    /// Keeps the children with the least words. A whole refinement can cost the whole graph, and a few words
    /// usually decide, so it goes in rounds that look further each time.
    fn keep_least(
        &mut self,
        children: &mut Array<'_, I>,
        best: &mut Array<'_, I>,
    ) -> Result<(), Halt> {
        let mut most_words = FIRST_WORDS;
        loop {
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
            if kept == 1 || best.len() < most_words {
                return Ok(());
            }
            most_words = most_words.saturating_mul(FIRST_WORDS);
        }
    }

    /// Refines a child for as long as its first words are no worse than the `best`, which they replace if they
    /// are better or the first.
    fn compare_child(
        &mut self,
        vertex: usize,
        best: &mut Array<'_, I>,
        most_words: usize,
    ) -> Result<Ordering, Halt> {
        self.context.meter.count_node()?;
        let (mark, mut comparison) = (self.partition().cells(), Ordering::Equal);
        self.walker.push(vertex);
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

    /// Fixes a vertex of the largest cell, if that is one orbit, has an eighth of the vertices, and then keeps no
    /// more than three quarters of its own together. Says whether it did. The words of a code are such a cell.
    pub(super) fn fix_in_largest_orbit(&mut self, group: &KnownGroup<'_, I>) -> Result<bool, Halt> {
        let largest = self.open_cells().map(|(size, cell)| (size.at(), cell.at()));
        if let Some((size, cell)) = largest.min_by_key(|&(size, cell)| (Reverse(size), cell))
            && size >= self.partition().vertices().div_ceil(8)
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
                if it.variables() >= LEAST_VARIABLES && it.smallest_wide().is_some() == is_wide =>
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
