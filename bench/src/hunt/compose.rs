//! Seeded compositions of regular pieces.

use super::pieces::Part;
use crate::draft::{Draft, Edge};
use anyhow::Result;
use fastrand::Rng;

/// Makes one graph. `shape` draws the operations and sizes. The details are what refinement can
/// hardly see: which of several look-alike pieces stands where, or how a lift is twisted.
#[derive(Clone)]
pub struct Composer {
    pub shape: Rng,
    pub directed: bool,
    has_edge_colors: bool,
    has_vertex_colors: bool,
    details: Rng,
    pub details_drawn: usize,
    /// The place of the one detail that is drawn differently, to make a look-alike.
    pub altered_detail: Option<usize>,
}

impl Composer {
    pub fn new(random: &mut Rng) -> Self {
        Self {
            shape: random.fork(),
            directed: random.u8(0..3) == 0,
            has_edge_colors: random.u8(0..4) == 0,
            has_vertex_colors: random.u8(0..4) == 0,
            details: random.fork(),
            details_drawn: 0,
            altered_detail: None,
        }
    }

    /// The source of one detail.
    pub fn detail(&mut self) -> Rng {
        let is_altered = self.altered_detail == Some(self.details_drawn);
        self.details_drawn += 1;
        let seed = self.details.u64(..);
        Rng::with_seed(if is_altered { !seed } else { seed })
    }

    pub fn edge_color(&mut self) -> u64 {
        if self.has_edge_colors { self.shape.u64(0..3) } else { 0 }
    }

    pub fn one_way(&mut self) -> bool {
        self.directed && self.shape.bool()
    }

    /// A kind of edge, whose ends are still to be set.
    fn link(&mut self) -> Edge {
        Edge { from: 0, to: 0, color: self.edge_color(), one_way: self.one_way() }
    }

    /// A graph of up to about `room` vertices, made by operations nested up to `depth` deep.
    pub fn compose(&mut self, room: usize, depth: u8) -> Result<Part> {
        if depth == 0 || room < 12 {
            return self.piece(room);
        }
        let mut part = match self.shape.u8(0..10) {
            0..=2 => self.hung(room, depth),
            3 | 4 => self.substituted(room, depth),
            5 | 6 => self.joined(room, depth),
            7 | 8 => self.multiplied(room, depth),
            _ => self.lifted(room, depth),
        }?;
        if self.shape.u8(0..12) == 0 && part.draft.len() <= 400 {
            part.draft.complement();
            part.name = format!("complement({})", part.name);
        }
        Ok(part)
    }

    /// An operand of an operation at `depth`.
    fn operand(&mut self, room: usize, depth: u8) -> Result<Part> {
        let depth = self.shape.u8(..depth);
        let mut part = self.compose(room, depth)?;
        if self.has_vertex_colors && self.shape.bool() {
            let every = self.shape.bool();
            let count = if every { part.draft.len() } else { 1 };
            part.draft.colors[..count].iter_mut().for_each(|color| *color += 1);
            part.name = format!("{}({})", if every { "colored" } else { "marked" }, part.name);
        }
        Ok(part)
    }

    /// The smaller operand of two that share `room`, and the room that is left for the other.
    fn host(&mut self, room: usize, depth: u8) -> Result<(Part, usize)> {
        let most = self.shape.usize(3..=2 * room.isqrt());
        // A tournament is symmetric, yet fixing one of its vertices tells little about the others.
        let is_tournament = self.directed && self.shape.bool();
        let host = if is_tournament { self.tournament(most) } else { self.operand(most, depth)? };
        let rest = room / host.draft.len();
        Ok((host, rest))
    }

    /// `count` operands of one shape, of which some are equal and others only look so.
    fn lookalikes(&mut self, count: usize, room: usize, depth: u8) -> Result<(Vec<Draft>, String)> {
        let kinds = [1, 2, 3, count][self.shape.usize(..4)];
        let (shape, mut pool) = (self.shape.clone(), Vec::new());
        for _ in 0..kinds {
            self.shape = shape.clone();
            pool.push(self.operand(room, depth)?);
        }
        let in_turn = self.shape.bool();
        let drafts = (0..count).map(|place| {
            let kind = if in_turn { place % kinds } else { self.detail().usize(..kinds) };
            pool[kind].draft.clone()
        });
        Ok((drafts.collect(), format!("{count} of {kinds} kinds of {}", pool[0].name)))
    }

    /// Pieces hang from each vertex of a host, by all of their vertices or by one.
    fn hung(&mut self, room: usize, depth: u8) -> Result<Part> {
        let (Part { mut draft, name: host }, rest) = self.host(room, depth)?;
        let (hooks, each) = (draft.len(), [1, 1, 1, 2][self.shape.usize(..4)]);
        let (pieces, name) = self.lookalikes(hooks * each, rest / each, depth)?;
        let (link, by_all) = (self.link(), self.shape.u8(0..4) != 0);
        for (place, piece) in pieces.iter().enumerate() {
            let (hook, start) = (place % hooks, draft.append(piece));
            draft.connect_all(
                hook..hook + 1,
                start..if by_all { draft.len() } else { start + 1 },
                link,
            );
        }
        Ok(Part { draft, name: format!("hung({name}; on {host})") })
    }

    /// A piece takes the place of each vertex of a host, whose edges become complete joins.
    fn substituted(&mut self, room: usize, depth: u8) -> Result<Part> {
        let (host, rest) = self.host(room, depth)?;
        let (pieces, name) = self.lookalikes(host.draft.len(), rest, depth)?;
        let mut draft = Draft::default();
        let blocks: Vec<_> = pieces.iter().map(|piece| draft.append(piece)..draft.len()).collect();
        for &edge in &host.draft.edges {
            draft.connect_all(blocks[edge.from].clone(), blocks[edge.to].clone(), edge);
        }
        Ok(Part { draft, name: format!("substituted({name}; into {})", host.name) })
    }

    /// Pieces stand side by side: apart, each joined to all others, or each joined to the next.
    fn joined(&mut self, room: usize, depth: u8) -> Result<Part> {
        let count = self.shape.usize(2..=room.isqrt());
        let (pieces, name) = self.lookalikes(count, room / count, depth)?;
        let (link, manner) = (self.link(), ["union", "join", "chain"][self.shape.usize(..3)]);
        let (mut draft, mut previous) = (Draft::default(), 0);
        for piece in &pieces {
            let start = draft.append(piece);
            let first_joined = match manner {
                "join" => 0,
                "chain" => previous,
                _ => start,
            };
            draft.connect_all(first_joined..start, start..draft.len(), link);
            previous = start;
        }
        Ok(Part { draft, name: format!("{manner}({name})") })
    }

    fn multiplied(&mut self, room: usize, depth: u8) -> Result<Part> {
        let (left, rest) = self.host(room, depth)?;
        let right = self.operand(rest, depth)?;
        let manner = ["cartesian", "tensor", "strong"][self.shape.usize(..3)];
        let width = right.draft.len();
        let mut draft = Draft::default();
        for &color in &left.draft.colors {
            let row = draft.append(&right.draft);
            draft.colors[row..].iter_mut().for_each(|own| *own += color << 10);
        }
        if manner == "tensor" {
            draft.edges.clear();
        }
        for across in &left.draft.edges {
            let edge = |from, to| Edge {
                from: across.from * width + from,
                to: across.to * width + to,
                ..*across
            };
            if manner != "tensor" {
                draft.edges.extend((0..width).map(|column| edge(column, column)));
            }
            for along in right.draft.edges.iter().filter(|_| manner != "cartesian") {
                let one_way = across.one_way || along.one_way;
                draft.edges.push(Edge { one_way, ..edge(along.from, along.to) });
                if !along.one_way {
                    draft.edges.push(edge(along.to, along.from));
                } else if !across.one_way {
                    let (from, to) =
                        (across.to * width + along.from, across.from * width + along.to);
                    draft.edges.push(Edge { from, to, one_way, ..*across });
                }
            }
        }
        Ok(Part { draft, name: format!("{manner}({}; {})", left.name, right.name) })
    }

    /// A cover with several sheets, twisted along some edges.
    fn lifted(&mut self, room: usize, depth: u8) -> Result<Part> {
        let sheets = [2, 2, 3, 4, 5, 8][self.shape.usize(..6)];
        let base = self.operand(room / sheets, depth)?;
        // Few twisted edges keep more of the base's symmetry.
        let rarity = [1, 1, 4, base.draft.edges.len().max(1)][self.shape.usize(..4)];
        let mut detail = self.detail();
        let turn = || if detail.usize(..rarity) == 0 { detail.usize(..sheets) } else { 0 };
        let draft = base.draft.cover(sheets, turn);
        Ok(Part { draft, name: format!("lifted({sheets} sheets; {})", base.name) })
    }
}
