//! The tokens of DOT.

use super::super::memory::push;
use super::super::{Result, excerpt, malformed};
use std::fmt::Display;
use std::io::BufRead;

#[derive(Clone, Debug, PartialEq)]
pub enum Token {
    /// A name, a number, or a string without its quotes.
    Id(String),
    Keyword(Keyword),
    /// `->` if it is directed, and `--` if not.
    Link {
        directed: bool,
    },
    Sign(u8),
    End,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Keyword {
    Strict,
    Graph,
    Digraph,
    Subgraph,
    Node,
    Edge,
}

/// In the order of the variants.
const KEYWORDS: [(&str, Keyword); 6] = [
    ("strict", Keyword::Strict),
    ("graph", Keyword::Graph),
    ("digraph", Keyword::Digraph),
    ("subgraph", Keyword::Subgraph),
    ("node", Keyword::Node),
    ("edge", Keyword::Edge),
];

pub struct Lexer<'a> {
    input: &'a mut dyn BufRead,
    peeked: Option<Token>,
}

impl<'a> Lexer<'a> {
    pub fn new(input: &'a mut dyn BufRead) -> Self {
        Self { input, peeked: None }
    }

    pub fn next(&mut self) -> Result<Token> {
        self.peeked.take().map_or_else(|| self.scan(), Ok)
    }

    pub fn peek(&mut self) -> Result<&Token> {
        let token = self.next()?;
        Ok(self.peeked.insert(token))
    }

    /// Moves past the next token if it is this sign.
    pub fn eat(&mut self, sign: u8) -> Result<bool> {
        let found = *self.peek()? == Token::Sign(sign);
        self.peeked.take_if(|_| found);
        Ok(found)
    }

    pub fn id(&mut self) -> Result<String> {
        match self.next()? {
            Token::Id(id) => Ok(id),
            other => Err(unexpected(&other, "a name")),
        }
    }

    fn peek_byte(&mut self) -> Result<Option<u8>> {
        Ok(self.input.fill_buf()?.first().copied())
    }

    fn byte_if(&mut self, is_wanted: impl Fn(u8) -> bool) -> Result<Option<u8>> {
        let byte = self.peek_byte()?.filter(|&byte| is_wanted(byte));
        self.input.consume(byte.is_some().into());
        Ok(byte)
    }

    /// The next byte of something that must still be closed.
    fn byte_within(&mut self, what: &str) -> Result<u8> {
        self.byte_if(|_| true)?
            .ok_or_else(|| malformed!("{what} is not closed; is the file cut short?"))
    }

    fn skip_blanks_and_comments(&mut self) -> Result<()> {
        while let Some(byte) =
            self.byte_if(|byte| byte.is_ascii_whitespace() || b"#/".contains(&byte))?
        {
            match (byte, byte == b'/') {
                (_, true) if self.byte_if(|next| next == b'*')?.is_some() => {
                    let mut previous = 0;
                    while [
                        std::mem::replace(&mut previous, self.byte_within("a comment")?),
                        previous,
                    ] != *b"*/"
                    {}
                }
                (_, true) if self.peek_byte()? != Some(b'/') => {
                    return Err(malformed!("unexpected '/'; a name with it needs quotes"));
                }
                (b'#' | b'/', _) => drop(self.input.skip_until(b'\n')?),
                _ => {}
            }
        }
        Ok(())
    }

    fn scan(&mut self) -> Result<Token> {
        self.skip_blanks_and_comments()?;
        let Some(first) = self.byte_if(|_| true)? else { return Ok(Token::End) };
        let text = match first {
            b'{' | b'}' | b'[' | b']' | b';' | b',' | b'=' | b':' => return Ok(Token::Sign(first)),
            b'"' => self.quoted()?,
            b'<' => self.html()?,
            b'-' if matches!(self.peek_byte()?, Some(b'-' | b'>')) => {
                return Ok(Token::Link { directed: self.byte_within("an edge")? == b'>' });
            }
            _ if is_in_word(first) || first == b'-' => return self.word(first),
            _ => {
                return Err(malformed!(
                    "unexpected {:?}; a name with it needs quotes",
                    char::from(first)
                ));
            }
        };
        as_string(text).map(Token::Id)
    }

    fn word(&mut self, first: u8) -> Result<Token> {
        let mut bytes = Vec::new();
        push(&mut bytes, first)?;
        while let Some(byte) = self.byte_if(is_in_word)? {
            push(&mut bytes, byte)?;
            // igraph writes exponents without quotes.
            if matches!(byte, b'e' | b'E')
                && bytes[..bytes.len() - 1].iter().take(40).all(is_in_number)
                && bytes.len() < 40
            {
                let rest = self.input.fill_buf()?;
                if let [sign @ (b'+' | b'-'), b'0'..=b'9', ..] = *rest {
                    push(&mut bytes, sign)?;
                    self.input.consume(1);
                }
            }
        }
        let word = as_string(bytes)?;
        // Graphviz would split "1a" or "a.b" into two names, which nobody means.
        let is_number = is_in_number(&first) && word.parse::<f64>().is_ok();
        if !is_number && (is_in_number(&first) || word.contains('.')) {
            return Err(malformed!(
                "{} is neither a name nor a number; put it in quotes",
                excerpt(&word)
            ));
        } else if word.contains(char::is_whitespace) {
            return Err(malformed!(
                "{} holds an unusual blank; make it a space, or use quotes",
                excerpt(&word)
            ));
        }
        let keyword = KEYWORDS.iter().find(|(name, _)| name.eq_ignore_ascii_case(&word));
        Ok(keyword.map_or(Token::Id(word), |&(_, keyword)| Token::Keyword(keyword)))
    }

    /// Only a quote and a line end can be escaped. Strings may be joined with `+`.
    fn quoted(&mut self) -> Result<Vec<u8>> {
        let mut text = Vec::new();
        loop {
            match self.byte_within("a quote")? {
                b'\\' => match self.byte_within("a quote")? {
                    b'"' => push(&mut text, b'"')?,
                    b'\n' => {}
                    other => {
                        [b'\\', other].into_iter().try_for_each(|byte| push(&mut text, byte))?
                    }
                },
                b'"' => {
                    self.skip_blanks_and_comments()?;
                    if self.byte_if(|next| next == b'+')?.is_none() {
                        return Ok(text);
                    }
                    self.skip_blanks_and_comments()?;
                    self.byte_if(|next| next == b'"')?
                        .ok_or_else(|| malformed!("expected a string after '+'"))?;
                }
                byte => push(&mut text, byte)?,
            }
        }
    }

    fn html(&mut self) -> Result<Vec<u8>> {
        let (mut text, mut depth) = (Vec::new(), 1usize);
        loop {
            let byte = self.byte_within("an HTML string")?;
            depth = depth + usize::from(byte == b'<') - usize::from(byte == b'>');
            if depth == 0 {
                return Ok(text);
            }
            push(&mut text, byte)?;
        }
    }
}

fn is_in_word(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || !byte.is_ascii() || byte == b'_' || byte == b'.'
}

fn is_in_number(byte: &u8) -> bool {
    matches!(byte, b'0'..=b'9' | b'.' | b'-')
}

/// The input is UTF-8, and a token ends at an ASCII character.
fn as_string(text: Vec<u8>) -> Result<String> {
    String::from_utf8(text).map_err(vsep::formats::ReadError::malformed)
}

pub fn unexpected(token: &Token, wanted: &str) -> vsep::formats::ReadError {
    let expected = |found: &dyn Display| malformed!("expected {wanted} in DOT, found {found}");
    match token {
        Token::Id(id) => expected(&excerpt(id)),
        Token::Keyword(keyword) => {
            expected(&format_args!("the keyword {}", KEYWORDS[*keyword as usize].0))
        }
        Token::Link { .. } => expected(&"an edge"),
        Token::Sign(sign) => expected(&format_args!("{:?}", char::from(*sign))),
        Token::End => expected(&"the end; is the file cut short?"),
    }
}
