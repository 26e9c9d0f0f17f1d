//! What the nodes, edges and settings of a JSON graph mean in each program's layout.

use super::super::{Result, excerpt, malformed};
use serde_json::{Map, Value};
use std::borrow::Cow;
use std::mem;
use vsep::formats::{Document, Element};

type Fields = Map<String, Value>;

/// The objects in which rustworkx, Gephi and others keep the attributes of a node or an edge.
const INNER: [&str; 3] = ["data", "attributes", "metadata"];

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
    remark: Option<String>,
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
        if options["multi"] == true {
            self.document.set_multi();
        }
    }

    /// Looks for a word on direction in a value that is otherwise of no use.
    pub fn describe(&mut self, key: &str, value: &Value) {
        if value["directed"] == true || value == "directed" || value["type"] == "directed" {
            self.remark = Some(key.into());
        }
    }

    /// A member of Cytoscape's one list of nodes and edges.
    pub fn add_element(&mut self, element: Value) -> Result<()> {
        let has_ends = ["source", "target"].iter().all(|end| !element["data"][end].is_null());
        let is_edge = element["group"].as_str().map_or(has_ends, |group| group == "edges");
        if is_edge { self.add_edge(element) } else { self.add_node(element) }
    }

    pub fn add_node(&mut self, node: Value) -> Result<()> {
        let Value::Object(mut fields) = node else {
            return self.declare(Fields::from_iter([("id".into(), node)]));
        };
        if unwrap_data(&mut fields, "id") {
            // networkx repeats the node as its `value`, and that is what its edges name.
            let is_repeat = |value| self.is_from_networkx || text(value) == text(&fields["id"]);
            if fields.get("value").is_some_and(is_repeat) {
                fields["id"] = fields.remove("value").unwrap_or_default();
            }
        }
        let has_only_key = fields.contains_key("key") && !fields.contains_key("id");
        self.is_from_graphology |= has_only_key && fields.contains_key("attributes");
        if self.is_from_graphology {
            self.settle_naming(Naming::Key)?;
        }
        if self.naming.is_none() && (has_only_key || !self.waiting.is_empty()) {
            self.waiting.try_reserve(1)?;
            self.waiting.push(fields);
            return Ok(());
        }
        self.declare(fields)
    }

    fn settle_naming(&mut self, naming: Naming) -> Result<()> {
        self.naming.get_or_insert(naming);
        mem::take(&mut self.waiting).into_iter().try_for_each(|fields| self.declare(fields))
    }

    fn declare(&mut self, mut fields: Fields) -> Result<()> {
        let has_keys = self.naming == Some(Naming::Key) || self.is_from_graphology;
        let id = take(&mut fields, "id").or_else(|| has_keys.then(|| fields.remove("key"))?);
        if id.is_none() {
            let is_other_place =
                |value| text(value).parse().is_ok_and(|at: usize| at != self.nodes);
            let numbers = ["key", "name", "index"];
            if let Some(key) =
                numbers.iter().find(|&&key| fields.get(key).is_some_and(is_other_place))
            {
                self.document.skip("the numbers of nodes without an \"id\", and took the ends of edges for places in the list", key);
            }
        }
        let vertex = self.document.declare_vertex(&text(&id.unwrap_or(self.nodes.into())))?;
        self.nodes += 1;
        self.set_attributes(Element::Vertex(vertex), &fields)
    }

    pub fn add_edge(&mut self, edge: Value) -> Result<()> {
        let mut fields = match edge {
            Value::Object(fields) => fields,
            Value::Array(items) if (2..=3).contains(&items.len()) => {
                ["source", "target", "value"].map(String::from).into_iter().zip(items).collect()
            }
            other => return Err(malformed!("{} is not an edge", excerpt(&other.to_string()))),
        };
        if !fields.contains_key("from") {
            unwrap_data(&mut fields, "source");
        }
        let mut end = |key, other_key| {
            let id = take(&mut fields, key).or_else(|| take(&mut fields, other_key));
            id.ok_or_else(|| malformed!("an edge has no \"{key}\""))
        };
        let (from, to) = (end("source", "from")?, end("target", "to")?);
        self.settle_naming(if from.is_number() { Naming::Place } else { Naming::Key })?;
        let from = self.document.mention_vertex(&text(&from))?;
        let to = self.document.mention_vertex(&text(&to))?;
        let edge = self.document.add_edge(from, to, None)?;
        for (key, marked) in ["directed", "undirected"].into_iter().zip(&mut self.marked) {
            if let Some(truth) = fields.get(key).and_then(Value::as_bool) {
                fields.remove(key);
                marked.try_reserve(1)?;
                marked.push((edge, truth));
            }
        }
        self.set_attributes(Element::Edge(edge), &fields)
    }

    fn set_attributes(&mut self, element: Element, fields: &Fields) -> Result<()> {
        let inner = INNER.into_iter().filter_map(|key| fields.get(key)?.as_object());
        let is_inner = |key: &str, value: &Value| INNER.contains(&key) && value.is_object();
        let own = fields.iter().filter(|(key, value)| !is_inner(key, value));
        inner.flatten().chain(own).try_for_each(|(key, value)| match value {
            Value::Null => Ok(()),
            Value::String(value) => self.document.set_text_attribute(element, key, value),
            _ => self.document.set_attribute(element, key, &text(value)),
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
                    self.document.set_attribute(Element::Edge(edge), key, &text(&truth.into()))?;
                }
            }
        }
        if let Some(key) = self.remark.filter(|_| !self.states_direction) {
            self.document.skip("keys that call the graph directed (--directed does that)", &key);
        }
        Ok(())
    }
}

/// Cytoscape keeps all that matters in `data`, beside the position and the like. If `key` is only
/// there, makes that object the whole, and returns `true`.
fn unwrap_data(fields: &mut Fields, key: &str) -> bool {
    let is_outside = fields.keys().any(|other| other.eq_ignore_ascii_case(key));
    let data = fields.get_mut("data").and_then(Value::as_object_mut);
    let Some(data) = data.filter(|data| data.contains_key(key) && !is_outside) else {
        return false;
    };
    let mut data = mem::take(data);
    data.extend(fields.remove_entry("classes"));
    *fields = data;
    true
}

/// Takes a field out, in any letter case.
fn take(fields: &mut Fields, key: &str) -> Option<Value> {
    fields.remove(key).or_else(|| {
        let key = fields.keys().find(|other| other.eq_ignore_ascii_case(key))?.clone();
        fields.remove(&key)
    })
}

/// A value as a name or a color. Truth values are spelled as Python writes them in other formats.
fn text(value: &Value) -> Cow<'_, str> {
    match value {
        Value::String(text) => text.into(),
        Value::Bool(truth) => if *truth { "True" } else { "False" }.into(),
        other => other.to_string().into(),
    }
}
