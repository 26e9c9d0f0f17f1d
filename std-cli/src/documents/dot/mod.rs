//! Graphviz DOT.
//!
//! The parser is our own because those on crates.io are under the GPL or refuse ordinary files,
//! such as `a -> {b c}` and names outside ASCII, and they recurse on the input. Subgraphs are kept
//! on a stack here.

mod attributes;
mod lexer;

use super::memory::{collected, owned, push, written};
use super::{Result, malformed};
use attributes::{Attributes, Pairs};
use lexer::{Keyword, Lexer, Token, unexpected};
use std::collections::hash_map::Entry;
use std::collections::{HashMap, HashSet};
use std::io::BufRead;
use vsep::formats::{Document, Element};

/// A graph or a subgraph.
#[derive(Default)]
struct Scope {
    name: Option<String>,
    /// The defaults that were set in this very scope, for nodes and for edges.
    own_defaults: [Attributes; 2],
    /// The defaults in force, with those of the scopes around it.
    defaults: [Attributes; 2],
    members: HashSet<usize>,
    /// The statement in progress: the vertices before each `->` so far.
    chain: Vec<Vec<usize>>,
    /// A port in that statement.
    port: Option<String>,
    /// The subgraphs with names, by their place among the closed scopes. They can be opened again.
    children: HashMap<String, usize>,
}

const NODES: usize = 0;
const EDGES: usize = 1;

struct Parser<'a> {
    lexer: Lexer<'a>,
    document: &'a mut Document,
    directed: bool,
    /// The innermost scope, and those around it.
    scope: Scope,
    outer: Vec<Scope>,
    closed: Vec<Scope>,
    /// The text of the defaults, and then that of the latest statement.
    pairs: Pairs,
    /// In a strict graph, an edge that is listed again keeps its attributes.
    edge_count: usize,
    /// The edges that have a `key`. The same ends and key name the same edge again.
    keyed_edges: HashMap<([usize; 2], usize), usize>,
    /// A number for each such key.
    keys: HashMap<String, usize>,
}

pub fn read(input: &mut dyn BufRead, document: &mut Document) -> Result<bool> {
    let mut lexer = Lexer::new(input);
    while lexer.eat(b';')? {}
    let mut token = lexer.next()?;
    if token == Token::Keyword(Keyword::Strict) {
        document.set_strict();
        token = lexer.next()?;
    } else if token == Token::End {
        return Ok(false);
    }
    let directed = match token {
        Token::Keyword(Keyword::Graph) => false,
        Token::Keyword(Keyword::Digraph) => true,
        other => return Err(unexpected(&other, "\"graph\" or \"digraph\"")),
    };
    document.set_directed(directed);
    let (scope, outer, closed, pairs, edge_count, keyed_edges, keys) = Default::default();
    let mut parser = Parser {
        lexer,
        document,
        directed,
        scope,
        outer,
        closed,
        pairs,
        edge_count,
        keyed_edges,
        keys,
    };
    parser.name_and_brace()?;
    parser.statements().map(|()| true)
}

impl Parser<'_> {
    fn name_and_brace(&mut self) -> Result<Option<String>> {
        let name =
            if let Token::Id(_) = self.lexer.peek()? { Some(self.lexer.id()?) } else { None };
        match self.lexer.next()? {
            Token::Sign(b'{') => Ok(name),
            other => Err(unexpected(&other, "'{'")),
        }
    }

    /// Reads up to the brace that closes the graph.
    fn statements(&mut self) -> Result<()> {
        loop {
            let is_new = self.scope.chain.is_empty();
            match self.lexer.next()? {
                Token::Sign(b';') if is_new => {}
                Token::Sign(b'}') if is_new => {
                    let Some(outer) = self.outer.pop() else { return Ok(()) };
                    self.close_subgraph(outer)?;
                }
                Token::Sign(b'{') => self.open_subgraph(None)?,
                Token::Keyword(Keyword::Subgraph) => {
                    let name = self.name_and_brace()?;
                    self.open_subgraph(name)?;
                }
                Token::Keyword(Keyword::Graph) if is_new => self.with_attributes(|_, _| Ok(()))?,
                Token::Keyword(Keyword::Node) if is_new => self.set_defaults(NODES)?,
                Token::Keyword(Keyword::Edge) if is_new => self.set_defaults(EDGES)?,
                Token::Id(id) => {
                    if is_new && self.lexer.eat(b'=')? {
                        self.lexer.id()?;
                    } else {
                        let nodes = self.nodes(id)?;
                        self.after_operand(nodes, false)?;
                    }
                }
                other => return Err(unexpected(&other, "a node or a subgraph")),
            }
        }
    }

    fn open_subgraph(&mut self, name: Option<String>) -> Result<()> {
        Document::check_depth(self.outer.len() + 2)?;
        let earlier = name.as_ref().and_then(|name| self.scope.children.get(name));
        let mut scope = earlier.map(|&at| std::mem::take(&mut self.closed[at])).unwrap_or_default();
        scope.name = name;
        for kind in [NODES, EDGES] {
            scope.defaults[kind] = self.scope.defaults[kind].copy()?;
            scope.defaults[kind].extend(&scope.own_defaults[kind], &self.pairs)?;
        }
        push(&mut self.outer, std::mem::replace(&mut self.scope, scope))
    }

    fn close_subgraph(&mut self, outer: Scope) -> Result<()> {
        let mut scope = std::mem::replace(&mut self.scope, outer);
        // The members of the graph itself are never an end of edges.
        if !self.outer.is_empty() {
            self.scope.members.try_reserve(scope.members.len())?;
            self.scope.members.extend(&scope.members);
        }
        let is_end =
            !self.scope.chain.is_empty() || matches!(self.lexer.peek()?, Token::Link { .. });
        let mut members =
            if is_end { collected(scope.members.iter().copied())? } else { Vec::new() };
        members.sort_unstable();
        if let Some(name) = scope.name.take() {
            self.scope.children.try_reserve(1)?;
            let at = *self.scope.children.entry(name).or_insert(self.closed.len());
            if at == self.closed.len() {
                push(&mut self.closed, Scope::default())?;
            }
            self.closed[at] = Scope { defaults: Default::default(), ..scope };
        }
        self.after_operand(members, true)
    }

    /// Reads nodes parted by commas.
    fn nodes(&mut self, mut id: String) -> Result<Vec<usize>> {
        let mut nodes = Vec::new();
        loop {
            let (vertex, is_old) = self.document.add_vertex(&id)?;
            if !is_old {
                self.scope.defaults[NODES].apply(
                    Element::Vertex(vertex),
                    &self.pairs,
                    self.document,
                )?;
            }
            if !self.outer.is_empty() {
                self.scope.members.try_reserve(1)?;
                self.scope.members.insert(vertex);
            }
            push(&mut nodes, vertex)?;
            while self.lexer.eat(b':')? {
                let port = self.lexer.id()?;
                if self.scope.port.is_none() {
                    self.scope.port = Some(written(format_args!("{id:.30}:{port:.30}"))?);
                }
            }
            if !self.lexer.eat(b',')? {
                return Ok(nodes);
            }
            id = self.lexer.id()?;
        }
    }

    /// Goes on to the next end if an edge sign follows, and otherwise ends the statement.
    fn after_operand(&mut self, vertices: Vec<usize>, is_subgraph: bool) -> Result<()> {
        push(&mut self.scope.chain, vertices)?;
        if let Token::Link { directed } = *self.lexer.peek()? {
            if directed != self.directed {
                return Err(malformed!("a graph has the edges \"--\", and a digraph has \"->\""));
            }
            return self.lexer.next().map(drop);
        }
        self.with_attributes(|parser, attributes| parser.end_statement(attributes, is_subgraph))
    }

    fn end_statement(&mut self, attributes: &Attributes, is_subgraph: bool) -> Result<()> {
        let (chain, port) = (std::mem::take(&mut self.scope.chain), self.scope.port.take());
        if let ([nodes], false) = (&chain[..], is_subgraph) {
            let mut nodes = nodes.iter().map(|&node| Element::Vertex(node));
            return nodes.try_for_each(|node| attributes.apply(node, &self.pairs, self.document));
        }
        let key = self.key_of(attributes)?;
        for pair in chain.windows(2) {
            let in_force = [attributes, &self.scope.defaults[EDGES]];
            let named = |name| in_force.iter().find_map(|it| it.get(name, &self.pairs));
            let named = named("tailport").or_else(|| named("headport"));
            if let Some(port) = port.as_deref().or(named).filter(|port| !port.is_empty()) {
                self.document.skip("the ports of edges", port);
            }
            for (&from, &to) in
                pair[0].iter().flat_map(|from| pair[1].iter().map(move |to| (from, to)))
            {
                let edge = self.edge([from, to], key)?;
                if edge == self.edge_count {
                    self.edge_count += 1;
                    self.scope.defaults[EDGES].apply(
                        Element::Edge(edge),
                        &self.pairs,
                        self.document,
                    )?;
                }
                attributes.apply(Element::Edge(edge), &self.pairs, self.document)?;
            }
        }
        Ok(())
    }

    fn key_of(&mut self, attributes: &Attributes) -> Result<Option<usize>> {
        let Some(key) = attributes.get("key", &self.pairs) else { return Ok(None) };
        let next = self.keys.len();
        self.keys.try_reserve(1)?;
        Ok(Some(*self.keys.entry(owned(key)?).or_insert(next)))
    }

    /// Adds an edge, or finds the one that has these ends and this key.
    fn edge(&mut self, [from, to]: [usize; 2], key: Option<usize>) -> Result<usize> {
        let Some(key) = key else { return self.document.add_edge(from, to, None) };
        let ends = if self.directed { [from, to] } else { [from.min(to), from.max(to)] };
        self.keyed_edges.try_reserve(1)?;
        Ok(match self.keyed_edges.entry((ends, key)) {
            Entry::Occupied(edge) => *edge.get(),
            Entry::Vacant(slot) => *slot.insert(self.document.add_edge(from, to, None)?),
        })
    }

    fn set_defaults(&mut self, kind: usize) -> Result<()> {
        if *self.lexer.peek()? != Token::Sign(b'[') {
            return Err(malformed!(
                "expected '[' after \"node\" or \"edge\"; a vertex with that name needs quotes"
            ));
        }
        let attributes = self.attributes()?;
        self.scope.defaults[kind].extend(&attributes, &self.pairs)?;
        self.scope.own_defaults[kind].extend(&attributes, &self.pairs)?;
        self.scope.defaults[kind].check_count()
    }

    /// Reads the attributes of one statement, which are kept only while `run` uses them.
    fn with_attributes(
        &mut self,
        run: impl FnOnce(&mut Self, &Attributes) -> Result<()>,
    ) -> Result<()> {
        let lasting = self.pairs.len();
        let attributes = self.attributes()?;
        run(self, &attributes)?;
        self.pairs.truncate(lasting);
        Ok(())
    }

    /// Reads any number of lists such as `[color=red, weight=2]`.
    fn attributes(&mut self) -> Result<Attributes> {
        let mut attributes = Attributes::default();
        while self.lexer.eat(b'[')? {
            while !self.lexer.eat(b']')? {
                let name = self.lexer.id()?;
                let value = if self.lexer.eat(b'=')? { self.lexer.id()? } else { owned("true")? };
                attributes.set([name, value], &mut self.pairs)?;
                attributes.check_count()?;
                while self.lexer.eat(b',')? || self.lexer.eat(b';')? {}
            }
        }
        Ok(attributes)
    }
}
