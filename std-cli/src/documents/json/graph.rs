//! What the nodes, edges and settings of a JSON graph mean in each program's layout.

use super::super::memory::{push, written};
use super::super::{Result, excerpt, malformed};
use super::value::{Fields, Value};
use std::borrow::Cow;
use std::mem;
use vsep::formats::{Document, Element};

/// The objects in which rustworkx, Gephi and others keep the attributes of a node or an edge.
const INNER: [&str; 3] = ["data", "attributes", "metadata"];

const IGNORED_NUMBERS: &str =
    "the numbers of nodes without an \"id\", and took the ends of edges for places in the list";

/// How edges name a node that has no `id`.
#[derive(Clone, Copy, PartialEq)]
enum Naming {
    /// By its place in the list, as in D3.
    Place,
    /// By its `key` if it has one, as in graphology, whose layout Gephi writes.
    Key,
}

pub struct Graph<'a> {
    pub document: &'a mut Document,
    /// How many nodes have been declared.
    nodes: usize,
    /// Unknown until the file shows graphology's layout, or an edge.
    naming: Option<Naming>,
    /// The nodes that wait for that.
    waiting: Vec<Fields>,
    states_direction: bool,
    /// The file has the key `multigraph`, which networkx always writes.
    is_from_networkx: bool,
    is_from_graphology: bool,
    /// A remark on direction that is in no layout which we know.
    remark: Option<&'static str>,
    /// The edges with a truth value under the key `directed`, and under `undirected`. Whether
    /// those are directions or attributes depends on keys that may follow the edges.
    marked: [Vec<(usize, bool)>; 2],
}

impl<'a> Graph<'a> {
    pub fn new(document: &'a mut Document) -> Self {
        Self {
            document,
            nodes: 0,
            naming: None,
            waiting: Vec::new(),
            states_direction: false,
            is_from_networkx: false,
            is_from_graphology: false,
            remark: None,
            marked: Default::default(),
        }
    }

    pub fn set_directed(&mut self, directed: bool) {
        self.states_direction = true;
        self.document.set_directed(directed);
    }

    pub fn set_multigraph(&mut self, multi: bool) {
        self.is_from_networkx = true;
        if multi {
            self.document.set_multi();
        }
    }

    /// In graphology's `mixed` graphs, an edge is an arc unless it says `undirected`.
    pub fn set_options(&mut self, options: &Value) {
        let Some(kind @ ("directed" | "undirected" | "mixed")) = options["type"].as_str() else {
            return self.describe("options", options);
        };
        self.set_directed(kind != "undirected");
        self.is_from_graphology = true;
        if options["multi"].as_bool() == Some(true) {
            self.document.set_multi();
        }
    }

    /// Looks for a word on direction in a value that is otherwise of no use.
    pub fn describe(&mut self, key: &'static str, value: &Value) {
        let words = [value, &value["type"]].map(Value::as_str);
        if value["directed"].as_bool() == Some(true) || words.contains(&Some("directed")) {
            self.remark = Some(key);
        }
    }

    /// A member of Cytoscape's one list of nodes and edges.
    pub fn add_element(&mut self, element: Value) -> Result<()> {
        let has_ends =
            ["source", "target"].iter().all(|end| !matches!(element["data"][end], Value::Null));
        let is_edge = element["group"].as_str().map_or(has_ends, |group| group == "edges");
        if is_edge { self.add_edge(element) } else { self.add_node(element) }
    }

    pub fn add_node(&mut self, node: Value) -> Result<()> {
        let Value::Object(mut fields) = node else {
            let mut fields = Fields::default();
            fields.insert("id", node)?;
            return self.declare(fields);
        };
        // networkx repeats the node as its `value`, and that is what its edges name.
        if unwrap_data(&mut fields, "id")?
            && let (Some(value), Some(id)) = (fields.get("value"), fields.get("id"))
            && (self.is_from_networkx || text(value)? == text(id)?)
        {
            let value = fields.remove("value").unwrap_or_default();
            fields.insert("id", value)?;
        }
        let has_only_key = fields.has("key") && !fields.has("id");
        self.is_from_graphology |= has_only_key && fields.has("attributes");
        if self.is_from_graphology {
            self.settle_naming(Naming::Key)?;
        }
        if self.naming.is_none() && (has_only_key || !self.waiting.is_empty()) {
            return push(&mut self.waiting, fields);
        }
        self.declare(fields)
    }

    fn settle_naming(&mut self, naming: Naming) -> Result<()> {
        self.naming.get_or_insert(naming);
        mem::take(&mut self.waiting).into_iter().try_for_each(|fields| self.declare(fields))
    }

    fn declare(&mut self, mut fields: Fields) -> Result<()> {
        let has_keys = self.naming == Some(Naming::Key) || self.is_from_graphology;
        let id = fields.take("id").or_else(|| has_keys.then(|| fields.remove("key"))?);
        for key in ["key", "name", "index"].into_iter().filter(|_| id.is_none()) {
            if let Some(value) = fields.get(key)
                && text(value)?.parse().is_ok_and(|at: usize| at != self.nodes)
            {
                self.document.skip(IGNORED_NUMBERS, key);
            }
        }
        let id = id.unwrap_or(Value::Number(self.nodes.into()));
        let vertex = self.document.declare_vertex(&text(&id)?)?;
        self.nodes += 1;
        self.set_attributes(Element::Vertex(vertex), &fields)
    }

    pub fn add_edge(&mut self, edge: Value) -> Result<()> {
        let mut fields = match edge {
            Value::Object(fields) => fields,
            Value::Array(items) if (2..=3).contains(&items.len()) => {
                let mut fields = Fields::default();
                for (key, item) in ["source", "target", "value"].into_iter().zip(items) {
                    fields.insert(key, item)?;
                }
                fields
            }
            other => return Err(malformed!("{} is not an edge", excerpt(&written(other)?))),
        };
        if !fields.has("from") {
            unwrap_data(&mut fields, "source")?;
        }
        let mut end = |key, other_key| {
            let id = fields.take(key).or_else(|| fields.take(other_key));
            id.ok_or_else(|| malformed!("an edge has no \"{key}\""))
        };
        let (from, to) = (end("source", "from")?, end("target", "to")?);
        self.settle_naming(if matches!(from, Value::Number(_)) {
            Naming::Place
        } else {
            Naming::Key
        })?;
        let from = self.document.mention_vertex(&text(&from)?)?;
        let to = self.document.mention_vertex(&text(&to)?)?;
        let edge = self.document.add_edge(from, to, None)?;
        for (key, marked) in ["directed", "undirected"].into_iter().zip(&mut self.marked) {
            if let Some(truth) = fields.get(key).and_then(Value::as_bool) {
                fields.remove(key);
                push(marked, (edge, truth))?;
            }
        }
        self.set_attributes(Element::Edge(edge), &fields)
    }

    fn set_attributes(&mut self, element: Element, fields: &Fields) -> Result<()> {
        let inner = INNER.into_iter().filter_map(|key| fields.get(key)?.as_object());
        let is_inner =
            |key: &str, value: &Value| INNER.contains(&key) && value.as_object().is_some();
        let own = fields.iter().filter(|(key, value)| !is_inner(key, value));
        inner.flat_map(Fields::iter).chain(own).try_for_each(|(key, value)| match value {
            Value::Null => Ok(()),
            Value::String(value) => self.document.set_text_attribute(element, key, value),
            _ => self.document.set_attribute(element, key, &text(value)?),
        })
    }

    pub fn finish(mut self) -> Result<()> {
        self.settle_naming(Naming::Key)?;
        let [directed, undirected] = mem::take(&mut self.marked);
        let has_keys = self.is_from_graphology && !self.is_from_networkx;
        if has_keys && !self.states_direction && !undirected.is_empty() {
            self.set_directed(true);
        }
        for (key, marked, is_direction) in
            [("directed", directed, !self.is_from_networkx), ("undirected", undirected, has_keys)]
        {
            for (edge, truth) in marked {
                if is_direction {
                    self.document.set_edge_directed(edge, truth == (key == "directed"));
                } else {
                    let truth = Value::Bool(truth);
                    self.document.set_attribute(Element::Edge(edge), key, &text(&truth)?)?;
                }
            }
        }
        if let Some(key) = self.remark.filter(|_| !self.states_direction) {
            self.document.skip("keys that call the graph directed (--directed does that)", key);
        }
        Ok(())
    }
}

/// Cytoscape keeps all that matters in `data`, beside the position and the like. If `key` is only
/// there, makes that object the whole, and returns `true`.
fn unwrap_data(fields: &mut Fields, key: &str) -> Result<bool> {
    let is_outside = fields.iter().any(|(other, _)| other.eq_ignore_ascii_case(key));
    let is_inside = fields.get("data").and_then(Value::as_object).is_some_and(|data| data.has(key));
    if is_inside
        && !is_outside
        && let Some(Value::Object(mut data)) = fields.remove("data")
    {
        fields.remove("classes").map_or(Ok(()), |classes| data.insert("classes", classes))?;
        *fields = data;
        return Ok(true);
    }
    Ok(false)
}

/// A value as a name or a color. Truth values are spelled as Python writes them in other formats.
fn text(value: &Value) -> Result<Cow<'_, str>> {
    Ok(match value {
        Value::String(text) => text.into(),
        Value::Bool(truth) => if *truth { "True" } else { "False" }.into(),
        other => written(other)?.into(),
    })
}
