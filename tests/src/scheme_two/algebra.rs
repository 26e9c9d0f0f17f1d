//! The algebra's leaf, by keeping every numbering that is still in the running.

use super::{Order, induced, named};
use crate::scheme_one::Node;
use std::collections::{BTreeMap, BTreeSet, VecDeque};

/// For each open cell, the order of its vertices, once it has been added.
type Numbering<'o> = Vec<&'o [usize]>;

/// The open cells of a node, by rising label.
struct System<'n> {
    node: &'n Node<'n>,
    cells: Vec<&'n [usize]>,
    joins: Vec<Vec<usize>>,
}

/// The leaf, if the algebra applies and there are wide variables just if `has_wide`.
pub(super) fn leaf(node: &Node, has_wide: bool) -> Option<Order> {
    let system = System::new(node);
    if !system.is_small() || system.variables().any(|cell| system.is_wide(cell)) != has_wide {
        return None;
    }
    let allowed = system.allowed_orders()?;
    let numbering = system.least_numbering(&allowed)?;
    let mut open = (0..system.cells.len()).map(|cell| match system.is_dependent(cell) {
        true => system.by_tuple(cell, &numbering).into_iter().map(|(_, vertex)| vertex).collect(),
        false => numbering[cell].to_vec(),
    });
    Some(
        node.cells
            .values()
            .flat_map(|cell| if cell.len() > 1 { open.next().unwrap() } else { cell.clone() })
            .collect(),
    )
}

impl<'n> System<'n> {
    fn new(node: &'n Node) -> Self {
        let cells =
            Vec::from_iter(node.cells.values().filter(|cell| cell.len() > 1).map(|cell| &cell[..]));
        let are_joined = |first: &[usize], second: &[usize]| {
            let pairs = first
                .iter()
                .flat_map(|&u| second.iter().map(move |&v| (u, v)))
                .filter(|(u, v)| u != v);
            BTreeSet::from_iter(pairs.map(|(u, v)| node.arcs.matrix[u][v])).len() > 1
        };
        let joins_of = |cell: &&[usize]| {
            (0..cells.len()).filter(|&other| are_joined(cell, cells[other])).collect()
        };
        Self { node, joins: cells.iter().map(joins_of).collect(), cells }
    }

    fn is_dependent(&self, cell: usize) -> bool {
        let sizes = || self.joins[cell].iter().map(|&join| self.cells[join].len());
        sizes().len() <= 8
            && sizes().all(|size| size < self.cells[cell].len() && size <= 16)
            && sizes().map(|size| size.max(4)).sum::<usize>() <= 32
    }

    fn variables(&self) -> impl Iterator<Item = usize> {
        (0..self.cells.len()).filter(|&cell| !self.is_dependent(cell))
    }

    fn is_wide(&self, cell: usize) -> bool {
        !self.is_dependent(cell) && self.cells[cell].len() > 4
    }

    fn is_small(&self) -> bool {
        let has_few_entries = |(cell, joins): (&&[usize], &Vec<usize>)| {
            let mut small =
                joins.iter().map(|&join| self.cells[join]).filter(|join| join.len() <= 16);
            small.all(|join| BTreeSet::from_iter(self.tuple(cell[0], [join])).len() <= 4)
        };
        self.variables().count() >= 8
            && self.variables().all(|cell| self.cells[cell].len() <= 16)
            && self.cells.iter().zip(&self.joins).all(has_few_entries)
    }

    fn tuple<'o>(
        &self,
        vertex: usize,
        variables: impl IntoIterator<Item = &'o [usize]>,
    ) -> Vec<u64> {
        let mut entries = Vec::from_iter(
            variables.into_iter().flatten().map(|&to| self.node.arcs.matrix[vertex][to]),
        );
        entries.reverse();
        entries
    }

    /// The vertices of a dependent cell with their tuples, in rising order.
    fn by_tuple(&self, cell: usize, numbering: &[&[usize]]) -> BTreeSet<(Vec<u64>, usize)> {
        let joins = || self.joins[cell].iter().map(|&join| numbering[join]);
        self.cells[cell].iter().map(|&vertex| (self.tuple(vertex, joins()), vertex)).collect()
    }

    fn least_numbering<'o>(
        &self,
        allowed: &'o BTreeMap<usize, BTreeSet<Order>>,
    ) -> Option<Numbering<'o>> {
        let mut numberings: Vec<Numbering> = vec![vec![&[]; self.cells.len()]];
        let (mut queue, mut stack) = (VecDeque::new(), Vec::new());
        let [mut queued, mut stacked, mut added] = [(); 3].map(|()| BTreeSet::new());
        for first in 0..self.cells.len() {
            queue.extend(queued.insert(first).then_some(first));
            while let Some(cell) = stack.pop().or_else(|| queue.pop_front()) {
                queue.extend(self.joins[cell].iter().filter(|&&join| queued.insert(join)));
                if self.is_dependent(cell) || !added.insert(cell) {
                    continue;
                }
                let extend = |old: &Numbering<'o>| {
                    Vec::from_iter(
                        allowed[&cell]
                            .iter()
                            .map(|order| [&old[..cell], &[&order[..]], &old[cell + 1..]].concat()),
                    )
                };
                numberings = numberings.iter().flat_map(extend).collect();
                for &join in &self.joins[cell] {
                    let (with, without): (Vec<usize>, Vec<usize>) =
                        self.joins[join].iter().partition(|it| added.contains(*it));
                    match (added.contains(&join), self.is_dependent(join), &without[..]) {
                        (true, ..) => impose(&mut numberings, |it| {
                            it[cell].iter().map(|&v| self.tuple(v, [it[join]])).collect()
                        })?,
                        (_, false, _) if with.len() == 2 => {
                            stack.extend(stacked.insert(join).then_some(join))
                        }
                        (_, true, []) => impose(&mut numberings, |it| {
                            self.by_tuple(join, it).into_iter().map(|it| it.0).collect()
                        })?,
                        (_, true, &[last]) => stack.extend(stacked.insert(last).then_some(last)),
                        _ => {}
                    }
                }
            }
        }
        numberings.pop()
    }

    fn allowed_orders(&self) -> Option<BTreeMap<usize, BTreeSet<Order>>> {
        let narrow = self.variables().filter(|&cell| !self.is_wide(cell));
        let mut allowed =
            BTreeMap::from_iter(narrow.map(|cell| (cell, all_orders(self.cells[cell]))));
        for variable in self.variables() {
            let (mut list, mut followed, mut tries) =
                (vec![variable], 0, [1, 1, 2, 4, 8].into_iter());
            while !allowed.contains_key(&variable) {
                let (before, mut wanted) = (list.len(), tries.next()?);
                let link = |list: &[usize], at| {
                    list.iter()
                        .flat_map(|&cell| self.joins[cell].iter().map(move |&join| (cell, join)))
                        .nth(at)
                };
                while let Some((cell, join)) = link(&list, followed).filter(|_| wanted > 0) {
                    (followed, wanted) =
                        (followed + 1, wanted - usize::from(join == cell || !list.contains(&join)));
                    for &other in
                        self.joins[join].iter().filter(|_| self.is_dependent(join)).chain([&join])
                    {
                        list.extend((!list.contains(&other)).then_some(other));
                    }
                }
                if list.len() == before && before > 1 {
                    return None;
                }
                let Some(leaves) = self.least_leaves(&list) else { continue };
                for &cell in list.iter().filter(|&&cell| self.is_wide(cell)) {
                    let within = |leaf: &Order| {
                        leaf.iter().copied().filter(|v| self.cells[cell].contains(v)).collect()
                    };
                    let orders = BTreeSet::from_iter(leaves.iter().map(within));
                    if !allowed.contains_key(&cell)
                        && orders.len() <= 1296
                        && differ_solvably(&orders)
                    {
                        allowed.insert(cell, orders);
                    }
                }
            }
        }
        Some(allowed)
    }

    /// The least leaves of the graph on some cells, unless its tree is too wide.
    fn least_leaves(&self, list: &[usize]) -> Option<Vec<Order>> {
        let members = |&cell: &usize| match self.is_dependent(cell) {
            true => BTreeMap::from_iter(self.by_tuple(cell, &self.cells)).into_values().collect(),
            false => self.cells[cell].to_vec(),
        };
        let members = Vec::from_iter(list.iter().flat_map(members));
        let color =
            |vertex| self.cells.iter().position(|cell| cell.contains(&vertex)).unwrap() as u64;
        let small = induced(self.node.arcs, &members, color);
        let (mut waiting, mut leaves) =
            (vec![(Node::root(&small), 1)], BTreeMap::<_, Vec<_>>::new());
        while let Some((node, width)) = waiting.pop() {
            let &target = node.births.iter().max_by_key(|label| node.cells[label].len())?;
            match &node.cells[&target][..] {
                [_] => leaves
                    .entry(node.renumbered())
                    .or_default()
                    .push(named(&node.order(), &members)),
                cell if width * cell.len() > 65_536 => return None,
                cell => waiting
                    .extend(cell.iter().map(|&v| (node.child(target, v), width * cell.len()))),
            }
        }
        leaves.into_values().next()
    }
}

fn impose(
    numberings: &mut Vec<Numbering>,
    value: impl Fn(&Numbering) -> Vec<Vec<u64>>,
) -> Option<()> {
    let mut by_value = BTreeMap::<_, Vec<_>>::new();
    numberings.drain(..).for_each(|it| by_value.entry(value(&it)).or_default().push(it));
    (by_value.len() <= 4096).then(|| *numberings = by_value.pop_first().unwrap().1)
}

fn all_orders(vertices: &[usize]) -> BTreeSet<Order> {
    vertices.iter().fold(BTreeSet::from([Vec::new()]), |orders, &vertex| {
        let insert = |order: Order| {
            (0..=order.len()).map(move |at| [&order[..at], &[vertex], &order[at..]].concat())
        };
        orders.into_iter().flat_map(insert).collect()
    })
}

/// Whether the group of the maps from one order to the others is solvable.
fn differ_solvably(orders: &BTreeSet<Order>) -> bool {
    let first = orders.first().unwrap();
    let place = |vertex: &usize| first.iter().position(|own| own == vertex).unwrap();
    let mut group: BTreeSet<Order> =
        orders.iter().map(|order| order.iter().map(place).collect()).collect();
    while group.len() > 1 {
        let pairs = group.iter().flat_map(|a| group.iter().map(move |b| (a, b)));
        let commutators = BTreeSet::from_iter(
            pairs.map(|(a, b)| named(&named(a, b), &super::places(&named(b, a)))),
        );
        let (mut derived, mut fresh) = (commutators.clone(), Vec::from_iter(commutators.clone()));
        while let Some(element) = fresh.pop() {
            fresh.extend(
                commutators
                    .iter()
                    .map(|other| named(&element, other))
                    .filter(|it| derived.insert(it.clone())),
            );
        }
        if derived.len() == group.len() {
            return false;
        }
        group = derived;
    }
    true
}
