//! The rules. Each gives the lifted order, if it removes `enough`.

use super::*;

fn neighbors(graph: &Arcs, vertex: usize) -> Vec<usize> {
    graph.leaving(vertex).map(|(to, _)| to).filter(|&to| to != vertex).collect()
}

/// A vertex's color and loop, and then `more`.
fn listed(graph: &Arcs, vertex: usize, more: impl IntoIterator<Item = u64>) -> Vec<u64> {
    [graph.colors[vertex], graph.matrix[vertex][vertex]].into_iter().chain(more).collect()
}

/// For each vertex of `kept`, the rank of its list.
fn colors_by(kept: &[usize], list: impl Fn(usize) -> Vec<u64>) -> BTreeMap<usize, u64> {
    kept.iter()
        .copied()
        .zip(ranks(&Vec::from_iter(kept.iter().map(|&vertex| list(vertex)))))
        .collect()
}

impl Reading {
    /// The order of the graph on `kept`, colored by the ranks of their lists.
    fn order_on(&self, graph: &Arcs, kept: &[usize], list: impl Fn(usize) -> Vec<u64>) -> Order {
        let colors = colors_by(kept, list);
        named(&self.order(&induced(graph, kept, |vertex| colors[&vertex])), kept)
    }

    pub(super) fn cells(&self, node: &Node, enough: impl Fn(usize) -> bool) -> Option<Order> {
        let (graph, labels) = (node.arcs, node.labels());
        let cell = |vertex: usize| &node.cells[&labels[vertex]];
        let (alone, kept): (Vec<_>, Vec<_>) =
            node.order().iter().partition(|&&v| cell(v).len() == 1);
        // The partition is equitable, so one vertex speaks for the pairs of its cell.
        let entry = |from: usize, to: usize| {
            let others = cell(to).iter().filter(|&&other| other != from);
            let arcs = Vec::from_iter(
                others.clone().map(|&v| graph.matrix[from][v]).filter(|&it| it != 0),
            );
            match graph.matrix[from][to] {
                _ if from == to => 0,
                own if arcs.iter().any(|&other| other != arcs[0]) => own + u64::from(own != 0),
                own => u64::from((own != 0) != (2 * arcs.len() > others.count())),
            }
        };
        let smaller = graph_on(&kept, |vertex| labels[vertex], entry);
        let removed = alone.len() + arc_count(graph) - arc_count(&smaller);
        enough(removed).then(|| [alone, named(&self.order(&smaller), &kept)].concat())
    }

    pub(super) fn trees(&self, graph: &Arcs, enough: impl Fn(usize) -> bool) -> Option<Order> {
        let n = graph.colors.len();
        let (mut kept, mut shapes) = (Vec::from_iter(0..n), 0);
        // For each vertex, its children with their shapes.
        let mut children = vec![BTreeSet::<(u64, usize)>::new(); n];
        loop {
            let only_neighbor = |vertex| {
                let left = Vec::from_iter(
                    neighbors(graph, vertex).into_iter().filter(|v| kept.contains(v)),
                );
                (left.len() == 1).then(|| left[0])
            };
            let parent = |vertex| only_neighbor(vertex).filter(|&up| only_neighbor(up).is_none());
            let round = Vec::from_iter(kept.iter().filter_map(|&v| Some((v, parent(v)?))));
            let lists = round.iter().map(|&(vertex, parent)| {
                let below = children[vertex].iter().map(|child| child.0);
                listed(graph, vertex, below.chain([graph.matrix[vertex][parent] - 1]))
            });
            let ranks = ranks(&Vec::from_iter(lists));
            for (&(vertex, parent), rank) in round.iter().zip(&ranks) {
                children[parent].insert((1 + shapes + rank, vertex));
                kept.retain(|&other| other != vertex);
            }
            let Some(last) = ranks.iter().max() else { break };
            shapes += last + 1;
        }
        enough(n - kept.len()).then(|| {
            let list =
                |vertex: usize| listed(graph, vertex, children[vertex].iter().map(|child| child.0));
            let (mut waiting, mut lifted) = (self.order_on(graph, &kept, list), Vec::new());
            waiting.reverse();
            while let Some(vertex) = waiting.pop() {
                lifted.push(vertex);
                waiting.extend(children[vertex].iter().rev().map(|child| child.1));
            }
            lifted
        })
    }

    pub(super) fn paths(&self, graph: &Arcs, enough: impl Fn(usize) -> bool) -> Option<Order> {
        let n = graph.colors.len();
        let walk = |start: usize, first: usize| {
            let mut path = vec![start, first];
            while let [.., previous, last] = path[..]
                && let [one, other] = neighbors(graph, last)[..]
                && last != start
            {
                path.push(if one == previous { other } else { one });
            }
            path
        };
        let ends = (0..n).filter(|&vertex| neighbors(graph, vertex).len() != 2);
        let walks =
            ends.flat_map(|end| neighbors(graph, end).into_iter().map(move |v| walk(end, v)));
        let mut paths =
            Vec::from_iter(walks.filter(|path| path.len() > 2 && path.first() != path.last()));
        let is_inner =
            |vertex: &usize| paths.iter().any(|path| path[1..path.len() - 1].contains(vertex));
        let kept = Vec::from_iter((0..n).filter(|vertex| !is_inner(vertex)));
        for &from in &kept {
            let ends = neighbors(graph, from).into_iter().filter(|to| kept.contains(to));
            paths.extend(ends.map(|to| vec![from, to]));
        }
        // For each `v` and `u`, the readings from `u`, each with the inner vertices from `v`.
        let mut between = BTreeMap::<_, BTreeSet<(Vec<u64>, Vec<usize>)>>::new();
        for path in &paths {
            let kind = |at: usize| graph.matrix[path[at]][path[at + 1]] - 1;
            let inner = 1..path.len() - 1;
            let reading = [kind(0)]
                .into_iter()
                .chain(inner.clone().flat_map(|at| listed(graph, path[at], [kind(at)])));
            let found = (reading.collect(), inner.rev().map(|at| path[at]).collect());
            between.entry((path[path.len() - 1], path[0])).or_default().insert(found);
        }
        let readings =
            between.values().map(|paths| Vec::from_iter(paths.iter().map(|path| &path.0)));
        let kinds = BTreeMap::from_iter(between.keys().zip(ranks(&Vec::from_iter(readings))));
        (enough(n - kept.len()) && kinds.values().all(|&kind| kind < 32_768)).then(|| {
            let colors = colors_by(&kept, |vertex| listed(graph, vertex, []));
            let smaller = graph_on(
                &kept,
                |v| colors[&v],
                |v, u| kinds.get(&(v, u)).map_or(0, |kind| kind + 1),
            );
            let order = named(&self.order(&smaller), &kept);
            let pairs = order
                .iter()
                .enumerate()
                .flat_map(|(at, &v)| order[at + 1..].iter().map(move |&u| (v, u)));
            let inner =
                pairs.filter_map(|pair| between.get(&pair)).flatten().flat_map(|path| &path.1);
            order.iter().chain(inner).copied().collect()
        })
    }

    /// The graph is connected, so a piece is a component of it without a cut, if it has no cut itself.
    pub(super) fn blocks(&self, graph: &Arcs, enough: impl Fn(usize) -> bool) -> Option<Order> {
        let n = graph.colors.len();
        let sides = Vec::from_iter((0..n).map(|vertex| components(graph, Some(vertex))));
        let is_piece = |side: &&Vec<usize>| {
            (2..=64).contains(&side.len()) && side.iter().all(|&v| sides[v].len() == 1)
        };
        let mut pieces = Vec::new();
        for cut in (0..n).filter(|&vertex| sides[vertex].len() > 1) {
            for members in sides[cut].iter().filter(is_piece) {
                let traits = |vertex: usize| listed(graph, vertex, [graph.matrix[vertex][cut]]);
                let colors = colors_by(members, traits);
                let piece = induced(graph, members, |vertex| colors[&vertex]);
                let order = by_scheme_one(&piece);
                let describe =
                    |&v: &usize| [traits(members[v]), arc_list(&piece, &order, v)].concat();
                pieces.push((
                    Vec::from_iter(order.iter().flat_map(describe)),
                    cut,
                    named(&order, members),
                ));
            }
        }
        pieces.sort();
        let shapes = ranks(&Vec::from_iter(pieces.iter().map(|piece| &piece.0)));
        let at = |vertex| pieces.iter().zip(&shapes).filter(move |(piece, _)| piece.1 == vertex);
        let kept =
            Vec::from_iter((0..n).filter(|v| !pieces.iter().any(|piece| piece.2.contains(v))));
        enough(n - kept.len()).then(|| {
            let order =
                self.order_on(graph, &kept, |v| listed(graph, v, at(v).map(|(_, &shape)| shape)));
            let lift = |vertex| {
                [vertex].into_iter().chain(at(vertex).flat_map(|(piece, _)| piece.2.clone()))
            };
            order.into_iter().flat_map(lift).collect()
        })
    }

    pub(super) fn twins(&self, graph: &Arcs, enough: impl Fn(usize) -> bool) -> Option<Order> {
        let (n, matrix) = (graph.colors.len(), &graph.matrix);
        let are_twins = |a: usize, b: usize| {
            let image = |vertex| {
                if vertex == a {
                    b
                } else if vertex == b {
                    a
                } else {
                    vertex
                }
            };
            let keeps = |u: usize, v: usize| matrix[u][v] == matrix[image(u)][image(v)];
            graph.colors[a] == graph.colors[b] && (0..n).all(|v| keeps(a, v) && keeps(v, a))
        };
        let classes =
            Vec::from_iter((0..n).map(|a| Vec::from_iter((0..n).filter(|&b| are_twins(a, b)))));
        enough(classes.iter().filter(|class| class.len() > 1).count()).then(|| {
            let kept = Vec::from_iter((0..n).filter(|&vertex| classes[vertex][0] == vertex));
            let inner =
                |vertex: usize| classes[vertex].get(1).map_or(0, |&twin| matrix[vertex][twin]);
            let order = self
                .order_on(graph, &kept, |v| listed(graph, v, [classes[v].len() as u64, inner(v)]));
            order.into_iter().flat_map(|vertex| classes[vertex].clone()).collect()
        })
    }
}
