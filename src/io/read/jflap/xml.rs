//! XML within the limits, and the few questions that JFLAP files raise about it.
//!
//! A full tree takes ten times the room of the file. Here an element is twelve bytes that say where
//! it lies, and its text and attributes are read from there when they are asked for.

use std::borrow::Cow;

use itertools::Itertools;
use xmlparser::{ElementEnd, Token, Tokenizer};

use crate::base::error::{Error, Result};
use crate::base::limits::{Limits, MAX_TABLE};
use crate::io::read::entities::entity;
use crate::io::read::scan::offset_in;

/// Table entries to charge for an element.
const ENTRIES_PER_ELEMENT: usize = 4;
/// Each attribute of an element is compared with every other.
const MOST_ATTRIBUTES: usize = 64;

/// An element or a processing instruction.
struct Span {
    start: u32,
    end: u32,
    /// The position of the first span that is not inside this one.
    after: u32,
}

pub struct Document<'a> {
    text: &'a str,
    /// In the order in which they start, from the root on.
    spans: Vec<Span>,
}

#[derive(Clone, Copy)]
pub struct Node<'a> {
    document: &'a Document<'a>,
    position: usize,
}

impl<'a> Document<'a> {
    pub fn parse(file: &'a str, limits: &Limits) -> Result<Self> {
        // XML allows nothing before its declaration, but people leave blank lines there.
        let text = file.trim_start();
        let most = (limits.table_entries / ENTRIES_PER_ELEMENT).max(1 << 12);
        let malformed =
            |cause: &str, place: &str| Error::input(format!("malformed XML: {cause}")).at(file, offset_in(file, place));
        let check_entities =
            |piece: &str| match piece.match_indices('&').find(|&(at, _)| entity(&piece[at..]).is_none()) {
                Some((_, place)) => Err(malformed("unknown entity; write & as &amp;", place)),
                None => Ok(()),
            };
        u32::try_from(text.len()).map_err(|_| Error::limit("XML of more than 4 GB cannot be read"))?;
        let (mut spans, mut open, mut attributes) = (Vec::<Span>::new(), Vec::new(), Vec::new());
        for token in Tokenizer::from(text) {
            let token = token.map_err(|error| {
                let position = error.pos();
                let line = text.split('\n').nth(position.row as usize - 1).unwrap_or("");
                let column = line.char_indices().nth(position.col as usize - 1).map_or(line.len(), |(at, _)| at);
                let cause = error.to_string();
                malformed(cause.split(" at ").next().unwrap_or(&cause), &line[column..])
            })?;
            let (place, range) = (token.span().as_str(), token.span().range());
            let span = Span { start: range.start as u32, end: range.end as u32, after: spans.len() as u32 + 1 };
            match token {
                Token::ElementStart { .. } => {
                    open.push((spans.len(), &place[1..]));
                    limits.check_nesting(open.len()).map_err(|error| error.at(file, offset_in(file, place)))?;
                    spans.push(span);
                    attributes.clear();
                }
                Token::ProcessingInstruction { .. } if !open.is_empty() => spans.push(span),
                Token::Attribute { prefix, local, value, .. } => {
                    let name = (prefix.as_str(), local.as_str());
                    if attributes.len() == MOST_ATTRIBUTES || attributes.contains(&name) {
                        return Err(malformed("this attribute is repeated, or one too many for JFLAP", place));
                    }
                    attributes.push(name);
                    check_entities(value.as_str())?;
                }
                Token::ElementEnd { end, .. } if end != ElementEnd::Open => {
                    let (position, name) = open.pop().ok_or_else(|| malformed("this element is not open", place))?;
                    if end != ElementEnd::Empty && place[2..place.len() - 1].trim_end() != name {
                        return Err(malformed(&format!("expected </{name}>"), place));
                    }
                    (spans[position].end, spans[position].after) = (span.end, span.after - 1);
                }
                Token::Text { .. } => check_entities(place)?,
                Token::DtdStart { .. } => return Err(malformed("a DTD is not supported", place)),
                _ => {}
            }
            if spans.len() > most {
                return Err(Error::past(MAX_TABLE, format!("the XML has more than {most} elements")));
            }
        }
        if spans.is_empty() || !open.is_empty() {
            return Err(malformed("the file ends early", &text[text.trim_end().len()..]));
        }
        Ok(Self { text, spans })
    }

    pub fn root(&self) -> Node<'_> {
        Node { document: self, position: 0 }
    }
}

impl<'a> Node<'a> {
    fn after(self) -> usize {
        self.document.spans[self.position].after as usize
    }

    pub fn children(self) -> impl Iterator<Item = Self> {
        let inside = move |position| (position < self.after()).then_some(Self { position, ..self });
        std::iter::successors(inside(self.position + 1), move |child| inside(child.after()))
    }

    /// This node and all inside it.
    pub fn descendants(self) -> impl Iterator<Item = Self> {
        (self.position..self.after()).map(move |position| Self { position, ..self })
    }

    fn tokens(self) -> impl Iterator<Item = Token<'a>> {
        let Span { start, end, .. } = self.document.spans[self.position];
        Tokenizer::from_fragment(self.document.text, start as usize..end as usize).map_while(|token| token.ok())
    }
}

/// The slice of the file that a node covers.
pub fn place(node: Node<'_>) -> &str {
    let Span { start, end, .. } = node.document.spans[node.position];
    &node.document.text[start as usize..end as usize]
}

pub fn is(node: Node, tag: &str) -> bool {
    let name = place(node).as_bytes()[1..].split(|&byte| byte <= b' ' || byte == b'>' || byte == b'/').next();
    name.and_then(|name| name.rsplit(|&byte| byte == b':').next())
        .is_some_and(|name| name.eq_ignore_ascii_case(tag.as_bytes()))
}

pub fn children<'a>(node: Node<'a>, tag: &'static str) -> impl Iterator<Item = Node<'a>> {
    node.children().filter(move |&child| is(child, tag))
}

pub fn child<'a>(node: Node<'a>, tag: &'static str) -> Option<Node<'a>> {
    children(node, tag).next()
}

pub fn attribute<'a>(node: Node<'a>, name: &str) -> Option<Cow<'a, str>> {
    let attributes = node.tokens().skip(1).map(|token| match token {
        Token::Attribute { local, value, .. } => Some((local.as_str(), value.as_str())),
        _ => None,
    });
    attributes.while_some().find(|(key, _)| key.eq_ignore_ascii_case(name)).map(|(_, value)| resolved(value))
}

/// The content of a processing instruction with this target.
pub fn instruction<'a>(node: Node<'a>, name: &str) -> Option<&'a str> {
    let rest = place(node).strip_prefix("<?")?.strip_prefix(name)?.strip_suffix("?>")?;
    rest.chars().next().is_none_or(char::is_whitespace).then_some(rest)
}

/// The text in an element, also where a comment interrupts it.
pub fn text(node: Node<'_>) -> Cow<'_, str> {
    let (mut all, mut depth) = (Cow::Borrowed(""), 0);
    for token in node.tokens() {
        match token {
            Token::ElementStart { .. } => depth += 1,
            Token::ElementEnd { end, .. } if end != ElementEnd::Open => depth -= 1,
            Token::Text { text } if depth == 1 => all += resolved(text.as_str()),
            Token::Cdata { text, .. } if depth == 1 => all += text.as_str(),
            _ => {}
        }
    }
    all
}

fn resolved(mut rest: &str) -> Cow<'_, str> {
    let mut all = Cow::Borrowed("");
    while let Some(start) = rest.find('&') {
        let (character, length) = entity(&rest[start..]).unwrap_or(('&', 1));
        all += &rest[..start];
        all.to_mut().push(character);
        rest = &rest[start + length..];
    }
    all + rest
}
