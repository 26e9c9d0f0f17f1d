//! The Graph Modelling Language: nested lists of keys and values.

use super::error::malformed;
use super::memory::{append, collected, copy_into, owned, push, written};
use super::message::excerpt;
use super::source::Source;
use super::text::{as_str, lowercase};
use super::{Coloring, Document, Element, ReadOptions, Record, Result};
use crate::formats::Format;
use crate::heapsort::heapsort_by_key;
use std::io::Read;
use std::string::String;
use std::vec::Vec;

/// The line being read. A graph may end in the middle of one.
#[derive(Debug, Default)]
pub(super) struct Parser {
    line: Vec<u8>,
    at: usize,
    has_yielded: bool,
    writer: Writer,
}

/// The program that wrote the file, where that changes what a key means.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
enum Writer {
    /// It gives no `Creator`, numbers its nodes from 0, labels each, and has a fixed layout. For
    /// it, `directed` in an edge is an attribute like any other.
    #[default]
    Networkx,
    /// It calls every graph directed, and names only the arrows that it draws.
    Yed,
    Other,
}

#[derive(PartialEq)]
enum Token {
    Open,
    Close,
    Word(String),
    Quoted(String),
}

/// A key and a value in a node or an edge. A key in an inner list is joined to that list's key with
/// a point.
struct Field {
    key: String,
    value: String,
    is_quoted: bool,
}

type Fields = Vec<Field>;

const CUT_SHORT: &str = "a list is not closed; is the file cut short?";

impl Parser {
    pub(super) fn read(
        &mut self,
        source: &mut Source<impl Read>,
        options: &ReadOptions,
        coloring: &mut Coloring,
        record: &mut Record,
    ) -> Result<bool> {
        let mut document = Document::new(options, coloring)?;
        while let Some(token) = self.token(source)? {
            let key = as_key(token)?;
            match self.value(source)? {
                Token::Open if key.eq_ignore_ascii_case("graph") => {
                    let line = source.line;
                    self.read_graph(source, &mut document)?;
                    self.has_yielded = true;
                    return document.finish(Format::Gml, line, coloring, record).map(|()| true);
                }
                Token::Open if is_element(&key) => {
                    return Err(malformed!("this {key} is outside the graph's list"));
                }
                value => self.skip(&key, value, source, &mut document)?,
            }
        }
        if self.has_yielded { Ok(false) } else { Err(malformed!("there is no \"graph [\" list")) }
    }

    fn read_graph(
        &mut self,
        source: &mut Source<impl Read>,
        document: &mut Document,
    ) -> Result<()> {
        loop {
            let mut key = match self.token(source)?.ok_or_else(|| malformed!("{CUT_SHORT}"))? {
                Token::Close => return Ok(()),
                token => as_key(token)?,
            };
            key.make_ascii_lowercase();
            match (key.as_str(), self.value(source)?) {
                ("node", Token::Open) => self.add_node(source, document)?,
                ("edge", Token::Open) => add_edge(self.fields(source)?, self.writer, document)?,
                ("node" | "edge", _) => return Err(malformed!("expected '[' after {key}")),
                ("directed", Token::Word(value) | Token::Quoted(value)) => {
                    document.set_directed(truth(&value)?)
                }
                ("multigraph", Token::Word(value) | Token::Quoted(value)) => {
                    if truth(&value)? {
                        document.set_multi();
                    }
                }
                (key, value) => self.skip(key, value, source, document)?,
            }
        }
    }

    /// Passes over a key that is neither a node nor an edge, and over its value.
    fn skip(
        &mut self,
        key: &str,
        value: Token,
        source: &mut Source<impl Read>,
        document: &mut Document,
    ) -> Result<()> {
        match value {
            Token::Quoted(name) if key.eq_ignore_ascii_case("creator") => {
                self.writer = if name == "yFiles" { Writer::Yed } else { Writer::Other };
            }
            Token::Open => {
                let fields = self.fields(source)?;
                if fields.iter().any(|field| matches!(&*field.key, "target" | "vertex")) {
                    document.skip("lists that name vertices and are no edges", key);
                    return Ok(());
                }
            }
            _ => {}
        }
        document.skip_key(key);
        Ok(())
    }

    fn add_node(&mut self, source: &mut Source<impl Read>, document: &mut Document) -> Result<()> {
        let has_networkx_layout = self.line == b"  node [";
        let mut fields = self.fields(source)?;
        let id = take(&mut fields, "id").ok_or_else(|| malformed!("this node has no id"))?;
        let vertex = document.declare_vertex(&id)?;
        let has_label = fields.first().is_some_and(|field| field.key == "label");
        let is_like_networkx = has_networkx_layout && has_label && id.parse() == Ok(vertex);
        if self.writer == Writer::Networkx && !is_like_networkx {
            self.writer = Writer::Other;
        }
        set_attributes(&fields, Element::Vertex(vertex), document)
    }

    /// Reads to the end of the list that has just been opened.
    fn fields(&mut self, source: &mut Source<impl Read>) -> Result<Fields> {
        let (mut fields, mut outer_keys) = (Fields::new(), Vec::<String>::new());
        loop {
            let key = match self.token(source)?.ok_or_else(|| malformed!("{CUT_SHORT}"))? {
                Token::Close if outer_keys.pop().is_some() => continue,
                Token::Close => return Ok(fields),
                token => as_key(token)?,
            };
            let token = self.value(source)?;
            let is_quoted = matches!(token, Token::Quoted(_));
            match token {
                Token::Word(value) | Token::Quoted(value) => {
                    // Only a short path is kept, so that deep lists cannot multiply the text.
                    let key = match outer_keys.first() {
                        Some(outer) => written(format_args!("{outer:.64}.{key}"))?,
                        None => key,
                    };
                    push(&mut fields, Field { key, value, is_quoted })?;
                }
                _ if outer_keys.is_empty() && is_element(&key) => {
                    return Err(malformed!("this {key} is inside another list; is a ']' missing?"));
                }
                _ => {
                    push(&mut outer_keys, key)?;
                    Document::check_depth(outer_keys.len() + 2)?;
                }
            }
        }
    }

    fn value(&mut self, source: &mut Source<impl Read>) -> Result<Token> {
        match self.token(source)? {
            None => Err(malformed!("a key has no value; is the file cut short?")),
            Some(Token::Close) => Err(malformed!("a key has no value before this ']'")),
            Some(token) => Ok(token),
        }
    }

    fn next_line(&mut self, source: &mut Source<impl Read>) -> Result<bool> {
        let Some(line) = source.next_line()? else { return Ok(false) };
        self.at = 0;
        copy_into(&mut self.line, line).map(|()| true)
    }

    fn token(&mut self, source: &mut Source<impl Read>) -> Result<Option<Token>> {
        loop {
            let rest = self.line[self.at..].trim_ascii_start();
            self.at = self.line.len() - rest.len();
            let (token, length) = match rest {
                [] | [b'#', ..] => {
                    if self.next_line(source)? {
                        continue;
                    }
                    return Ok(None);
                }
                [b'[', ..] => (Token::Open, 1),
                [b']', ..] => (Token::Close, 1),
                [b'"', ..] => return self.quoted(source).map(Some),
                _ => {
                    let is_inside = |b: &&u8| !b.is_ascii_whitespace() && !b"[]\"".contains(b);
                    let length = rest.iter().take_while(is_inside).count();
                    (Token::Word(owned(as_str(&rest[..length])?)?), length)
                }
            };
            self.at += length;
            return Ok(Some(token));
        }
    }

    fn quoted(&mut self, source: &mut Source<impl Read>) -> Result<Token> {
        let (mut text, first_line) = (Vec::new(), source.line);
        self.at += 1;
        loop {
            let rest = &self.line[self.at..];
            let end = memchr::memchr(b'"', rest);
            append(&mut text, &rest[..end.unwrap_or(rest.len())])?;
            if let Some(end) = end {
                self.at += end + 1;
                return Ok(Token::Quoted(without_entities(as_str(&text)?)?));
            }
            append(&mut text, b"\n")?;
            if !self.next_line(source)? {
                return Err(malformed!("a quote is not closed").at(first_line));
            }
        }
    }
}

fn as_key(token: Token) -> Result<String> {
    match token {
        Token::Word(key) if key.starts_with(|c: char| c.is_alphabetic() || c == '_') => Ok(key),
        Token::Word(text) | Token::Quoted(text) => {
            Err(malformed!("expected a GML key, found {}", excerpt(text.as_bytes())))
        }
        _ => Err(malformed!("expected a GML key, found a bracket")),
    }
}

fn is_element(key: &str) -> bool {
    key.eq_ignore_ascii_case("node") || key.eq_ignore_ascii_case("edge")
}

fn truth(value: &str) -> Result<bool> {
    match &lowercase(value.as_bytes())[..] {
        b"1" | b"true" => Ok(true),
        b"0" | b"false" => Ok(false),
        _ => Err(malformed!("expected 0 or 1, found {}", excerpt(value.as_bytes()))),
    }
}

/// Takes a field out, in any letter case.
fn take(fields: &mut Fields, key: &str) -> Option<String> {
    let exact = fields.iter().position(|field| field.key == key);
    let at = exact.or_else(|| fields.iter().position(|field| field.key.eq_ignore_ascii_case(key)));
    Some(fields.remove(at?).value)
}

fn add_edge(mut fields: Fields, writer: Writer, document: &mut Document) -> Result<()> {
    let mut end = |key| {
        let id = take(&mut fields, key).ok_or_else(|| malformed!("this edge has no {key}"))?;
        document.mention_vertex(&id)
    };
    let (from, to) = (end("source")?, end("target")?);
    // networkx lists its nodes first, so an edge before any is not from there.
    let is_attribute = writer == Writer::Networkx && document.is_declared(from);
    let stated = if is_attribute { None } else { take(&mut fields, "directed") };
    let directed = stated.map(|value| truth(&value)).transpose()?;
    let edge = Element::Edge(document.add_edge(from, to, directed)?);
    if writer == Writer::Yed {
        let has = |key| fields.iter().any(|field| field.key == key && field.value != "none");
        let [tail, head] = ["graphics.sourceArrow", "graphics.targetArrow"].map(has);
        let arrows = [["none", "last"], ["first", "both"]][usize::from(tail)][usize::from(head)];
        document.set_attribute(edge, "graphics.arrow", arrows)?;
    }
    set_attributes(&fields, edge, document)
}

/// A key that is repeated is a list, as networkx writes one, and the whole list is the value.
fn set_attributes(fields: &Fields, element: Element, document: &mut Document) -> Result<()> {
    let mut order = collected(0..fields.len())?;
    heapsort_by_key(&mut order[..], |&at| (&fields[at].key, at));
    for list in order.chunk_by(|&one, &other| fields[one].key == fields[other].key) {
        let Field { key, value, is_quoted } = &fields[list[0]];
        if list.len() > 1 {
            let values = collected(list.iter().map(|&at| &fields[at].value))?;
            document.set_text_attribute(element, key, &written(format_args!("{values:?}"))?)?;
        } else if *is_quoted {
            document.set_text_attribute(element, key, value)?;
        } else {
            document.set_attribute(element, key, value)?;
        }
    }
    Ok(())
}

/// Replaces the character references that writers use for quotes and for all but ASCII.
fn without_entities(text: &str) -> Result<String> {
    let mut parts = text.split('&');
    let mut plain = String::new();
    // No character is longer than its reference.
    plain.try_reserve_exact(text.len())?;
    plain.push_str(parts.next().unwrap_or_default());
    for part in parts {
        let known = part.split_once(';').and_then(|(name, rest)| Some((entity(name)?, rest)));
        let (character, rest) = known.unwrap_or(('&', part));
        plain.push(character);
        plain.push_str(rest);
    }
    Ok(plain)
}

fn entity(name: &str) -> Option<char> {
    match name {
        "amp" => Some('&'),
        "quot" => Some('"'),
        "apos" => Some('\''),
        "lt" => Some('<'),
        "gt" => Some('>'),
        _ => {
            let digits = name.strip_prefix('#')?;
            let hexadecimal = digits.strip_prefix(['x', 'X']).map(|d| u32::from_str_radix(d, 16));
            char::from_u32(hexadecimal.unwrap_or_else(|| digits.parse()).ok()?)
        }
    }
}
