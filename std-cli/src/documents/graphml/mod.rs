//! GraphML. Only the five entities of XML itself and character references are expanded.

mod xml;
mod yed;

use super::memory::{append, lowercase, owned, push};
use super::{Result, excerpt, malformed};
use quick_xml::Reader;
use quick_xml::events::{BytesStart, Event};
use std::collections::HashMap;
use std::io::BufRead;
use vsep::formats::{Document, Element};
use xml::{Input, attribute, invalid, name_of, required, resolve, unreadable};

/// What lasts from one graph of a file to the next.
#[derive(Debug, Default)]
pub struct Parser {
    keys: HashMap<String, Key>,
    /// The keys that have a default, in the order of the file.
    defaults: Vec<(String, String)>,
    /// Whether a key is called `label`, for nodes and for edges. It outranks the labels of yEd.
    has_label_key: [bool; 2],
    is_in_root: bool,
}

/// The declaration of an attribute.
#[derive(Debug)]
struct Key {
    name: String,
    /// `node`, `edge`, `all` and so on.
    owner: String,
    kind: Kind,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Kind {
    Boolean,
    Text,
    /// How yEd draws a node or an edge.
    Drawing,
    Other,
}

impl Key {
    fn is_for(&self, owner: &str) -> bool {
        self.owner == owner || self.owner == "all"
    }
}

/// An element that is open.
enum Open {
    Key(String),
    Default(String),
    Graph,
    Member(Element),
    Data(Element, String),
    /// An element inside a value, which is part of that value.
    Markup,
    /// A drawing from yEd, an element inside it, and a label there.
    Drawing(Element),
    Shape(Element),
    Label,
    Other,
}

impl Parser {
    pub fn read(&mut self, input: &mut dyn BufRead, document: &mut Document) -> Result<bool> {
        let mut reader = Reader::from_reader(Input::new(input));
        let config = reader.config_mut();
        // The root was opened under the reader of an earlier graph.
        (config.expand_empty_elements, config.allow_unmatched_ends) = (true, true);
        let (mut buffer, mut text, mut stack) = (Vec::new(), String::new(), Vec::new());
        let mut longest_name = 0;
        loop {
            buffer.clear();
            reader.get_mut().start_event(longest_name * stack.len());
            let wants_text = matches!(
                stack.last(),
                Some(Open::Data(..) | Open::Default(_) | Open::Markup | Open::Label)
            );
            match reader.read_event_into(&mut buffer).map_err(unreadable)? {
                Event::Start(tag) if !self.is_in_root => self.open_root(&tag)?,
                Event::Start(tag) => {
                    longest_name = tag.name().into_inner().len().max(longest_name);
                    let open = self.open(&tag, stack.last(), document)?;
                    match open {
                        Open::Markup => {
                            ["<", &tag, ">"].iter().try_for_each(|part| append(&mut text, part))?
                        }
                        Open::Label if !text.is_empty() => append(&mut text, "\n")?,
                        Open::Label | Open::Shape(_) | Open::Other => {}
                        _ => text.clear(),
                    }
                    push(&mut stack, open)?;
                    Document::check_depth(stack.len() + 1)?;
                }
                Event::End(_) => match stack.pop() {
                    Some(Open::Graph) => return Ok(true),
                    Some(Open::Default(key)) => push(&mut self.defaults, (key, owned(&text)?))?,
                    Some(Open::Data(element, key)) => self.set(element, &key, &text, document)?,
                    Some(Open::Markup) => append(&mut text, "</>")?,
                    Some(Open::Label) => text.truncate(text.trim_end().len()),
                    Some(Open::Drawing(element)) => self.set_label(element, &text, document)?,
                    Some(_) => {}
                    None => self.is_in_root = false,
                },
                Event::Text(part) if wants_text => append(&mut text, &part.xml10_content())?,
                Event::CData(part) if wants_text => append(&mut text, &part.xml10_content())?,
                Event::GeneralRef(reference) => {
                    let character = resolve(&reference)?;
                    if wants_text {
                        append(&mut text, character.encode_utf8(&mut [0; 4]))?;
                    }
                }
                Event::Text(part) if !self.is_in_root && !part.trim().is_empty() => {
                    return Err(malformed!(
                        "{} is outside the GraphML; remove it",
                        excerpt(part.trim())
                    ));
                }
                Event::Eof if self.is_in_root => {
                    return Err(malformed!("an element is not closed; is the file cut short?"));
                }
                Event::Eof => return Ok(false),
                _ => {}
            }
        }
    }

    fn open_root(&mut self, tag: &BytesStart) -> Result<()> {
        const ADVICE: &str = "which is not supported; export the graph as GraphML or GML";
        match &*name_of(tag)? {
            "graphml" => *self = Self { is_in_root: true, ..Self::default() },
            "gexf" => return Err(malformed!("this is GEXF, {ADVICE}")),
            name => {
                return Err(malformed!("this is XML with the root {}, {ADVICE}", excerpt(name)));
            }
        }
        Ok(())
    }

    fn open(
        &mut self,
        tag: &BytesStart,
        parent: Option<&Open>,
        document: &mut Document,
    ) -> Result<Open> {
        Ok(match (&*name_of(tag)?, parent) {
            ("key", None) => self.open_key(tag)?,
            ("default", Some(Open::Key(id))) => Open::Default(owned(id)?),
            ("graph", None) => self.open_graph(tag, document)?,
            ("node", Some(Open::Graph)) => {
                skip_attributes(tag, &["id"], document)?;
                Open::Member(Element::Vertex(document.declare_vertex(&required(tag, "id")?)?))
            }
            ("edge", Some(Open::Graph)) => {
                skip_attributes(tag, &["id", "source", "target", "directed"], document)?;
                let from = document.mention_vertex(&required(tag, "source")?)?;
                let to = document.mention_vertex(&required(tag, "target")?)?;
                let directed =
                    attribute(tag, "directed")?.map(|word| is_directed(&word)).transpose()?;
                Open::Member(Element::Edge(document.add_edge(from, to, directed)?))
            }
            ("data", Some(&Open::Member(element))) => {
                let id = required(tag, "key")?;
                match self.keys.get(&id) {
                    Some(Key { kind: Kind::Drawing, .. }) => Open::Drawing(element),
                    _ => Open::Data(element, id),
                }
            }
            ("nodelabel" | "edgelabel", Some(Open::Shape(_))) => Open::Label,
            (name, Some(&(Open::Drawing(element) | Open::Shape(element)))) => {
                yed::read_shape(name, tag, element, document)?;
                Open::Shape(element)
            }
            (_, Some(Open::Data(..) | Open::Default(_) | Open::Markup)) => Open::Markup,
            (_, Some(Open::Label | Open::Other)) => Open::Other,
            ("graph", _) => {
                return Err(malformed!(
                    "a graph inside another is not supported; ungroup its nodes"
                ));
            }
            ("hyperedge", _) => {
                return Err(malformed!(
                    "hyperedges are not supported; list their vertices for --format incidence"
                ));
            }
            (name @ ("node" | "edge"), _) => {
                return Err(malformed!("this {name} is not directly in a graph"));
            }
            ("locator", _) => {
                return Err(malformed!("the graph is in another file, which is not opened"));
            }
            ("desc" | "data" | "port", _) | (_, Some(Open::Key(_))) => Open::Other,
            (name, _) => {
                document.skip("elements that GraphML does not have there", name);
                Open::Other
            }
        })
    }

    fn open_key(&mut self, tag: &BytesStart) -> Result<Open> {
        let id = required(tag, "id")?;
        let name = attribute(tag, "attr.name")?.map_or_else(|| owned(&id), Ok)?;
        let owner = lowercase(attribute(tag, "for")?.as_deref().unwrap_or("all"))?;
        let is_drawing = attribute(tag, "yfiles.type")?.is_some_and(|it| it.ends_with("graphics"));
        let kind = match attribute(tag, "attr.type")?.as_deref() {
            _ if is_drawing => Kind::Drawing,
            Some("boolean") => Kind::Boolean,
            Some("string") => Kind::Text,
            _ => Kind::Other,
        };
        let key = Key { name, owner, kind };
        for (has_key, owner) in self.has_label_key.iter_mut().zip(["node", "edge"]) {
            *has_key |= key.name.eq_ignore_ascii_case("label") && key.is_for(owner);
        }
        self.keys.try_reserve(1)?;
        self.keys.insert(owned(&id)?, key);
        Ok(Open::Key(id))
    }

    fn set_label(&self, element: Element, text: &str, document: &mut Document) -> Result<()> {
        let is_taken = self.has_label_key[usize::from(matches!(element, Element::Edge(_)))];
        let title = if is_taken { "graphics.label" } else { "label" };
        match text.trim() {
            "" => Ok(()),
            label => document.set_attribute(element, title, label),
        }
    }

    fn open_graph(&self, tag: &BytesStart, document: &mut Document) -> Result<Open> {
        if let Some(word) = attribute(tag, "edgedefault")? {
            document.set_directed(is_directed(&word)?);
        }
        for (id, value) in &self.defaults {
            for (owner, element) in [("node", Element::AnyVertex), ("edge", Element::AnyEdge)] {
                if self.keys.get(id).is_some_and(|key| key.is_for(owner)) {
                    self.set(element, id, value, document)?;
                }
            }
        }
        Ok(Open::Graph)
    }

    fn set(&self, element: Element, id: &str, text: &str, document: &mut Document) -> Result<()> {
        let key = self.keys.get(id);
        // Blanks around a value are its own, unless they lay it out on a line of its own.
        let is_laid_out =
            text.trim_start_matches(' ').starts_with('\n') || text.trim().parse::<f64>().is_ok();
        let value = if is_laid_out { text.trim() } else { text };
        let (title, kind) = key.map_or((id, Kind::Other), |key| (&key.name, key.kind));
        let value = match kind {
            Kind::Text => return document.set_text_attribute(element, title, value),
            Kind::Boolean => match &*lowercase(value.trim())? {
                "true" | "1" => "True",
                "false" | "0" => "False",
                _ => value,
            },
            _ => value,
        };
        document.set_attribute(element, title, value)
    }
}

fn is_directed(word: &str) -> Result<bool> {
    match &*lowercase(word.trim())? {
        "directed" | "true" | "1" => Ok(true),
        "undirected" | "false" | "0" => Ok(false),
        _ => Err(malformed!("{} is not a direction", excerpt(word))),
    }
}

/// Notes the XML attributes of a node or an edge other than the `known` ones.
fn skip_attributes(tag: &BytesStart, known: &[&str], document: &mut Document) -> Result<()> {
    for attribute in tag.attributes().with_checks(false) {
        let attribute = attribute.map_err(invalid)?;
        match &*lowercase(attribute.key.into_inner())? {
            "sourceport" | "targetport" => document.skip("the ports of edges", &attribute.value),
            name if known.contains(&name) || name.starts_with("parse.") => {}
            name if name.starts_with("xml") => {}
            name => document.skip("XML attributes that GraphML does not have", name),
        }
    }
    Ok(())
}
