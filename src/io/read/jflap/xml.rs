//! XML within the limits, and the few questions that JFLAP files raise about it.

use std::borrow::Cow;

use roxmltree::{Document, Node, ParsingOptions};

use crate::base::error::{Error, Result};
use crate::base::limits::Limits;
use crate::base::limits::MAX_TABLE;
use crate::io::read::scan::offset_in;

/// Table entries to charge for a node of the document.
const ENTRIES_PER_NODE: usize = 7;
/// The XML parser compares each attribute of an element with every other.
const MOST_ATTRIBUTES: usize = 64;

/// How deep the elements lie. The XML parser recurses, so this is found first.
pub fn depth(text: &str, limits: &Limits) -> Result<usize> {
    let (mut rest, mut depth, mut deepest) = (text, 0usize, 0);
    while let Some(start) = rest.find('<') {
        rest = &rest[start..];
        let here = |error: Error| error.at(text, offset_in(text, rest));
        let unnested = [("<!--", "-->"), ("<![CDATA[", "]]>"), ("<?", "?>"), ("<!", ">")];
        if let Some((open, close)) = unnested.iter().find(|(open, _)| rest.starts_with(open)) {
            rest = rest[open.len()..].split_once(close).map_or("", |(_, after)| after);
            continue;
        }
        let (mut quote, mut attributes) = (None, 0);
        let end = rest.bytes().position(|byte| {
            match quote {
                Some(open) if open == byte => quote = None,
                None if byte == b'"' || byte == b'\'' => (quote, attributes) = (Some(byte), attributes + 1),
                _ => {}
            }
            quote.is_none() && byte == b'>'
        });
        if attributes > MOST_ATTRIBUTES && end.is_some() {
            return Err(here(Error::input("malformed XML: this element has too many attributes for JFLAP")));
        }
        let Some(end) = end else { break };
        if rest.starts_with("</") {
            depth = depth.saturating_sub(1);
        } else if !rest[..end].ends_with('/') {
            depth += 1;
            deepest = deepest.max(depth);
            limits.check_nesting(depth).map_err(here)?;
        }
        rest = &rest[end..];
    }
    Ok(deepest)
}

pub fn parse<'a>(text: &'a str, limits: &Limits) -> Result<Document<'a>> {
    let most = (limits.table_entries / ENTRIES_PER_NODE).max(1 << 12);
    let too_large = || Error::past(MAX_TABLE, format!("the XML has more than {most} nodes"));
    if text.bytes().filter(|&byte| byte == b'<' || byte == b'=').count() > most {
        return Err(too_large());
    }
    // XML allows nothing before its declaration, but people leave blank lines there.
    let xml = text.trim_start();
    let options = ParsingOptions { nodes_limit: u32::try_from(most).unwrap_or(u32::MAX), ..ParsingOptions::default() };
    Document::parse_with_options(xml, options).map_err(|error| {
        let position = error.pos();
        let line = xml.split('\n').nth(position.row as usize - 1).unwrap_or("");
        let column = line.char_indices().nth(position.col as usize - 1).map_or(line.len(), |(offset, _)| offset);
        let cause = error.to_string().replace(&format!(" at {position}"), "");
        let offset = match error {
            roxmltree::Error::NodesLimitReached => return too_large(),
            roxmltree::Error::UnexpectedEndOfStream | roxmltree::Error::UnclosedRootNode => text.trim_end().len(),
            _ => offset_in(text, line) + column,
        };
        Error::input(format!("malformed XML: {cause}")).at(text, offset)
    })
}

/// The slice of the file that a node covers.
pub fn place<'a>(node: Node<'_, 'a>) -> &'a str {
    &node.document().input_text()[node.range()]
}

pub fn is(node: Node, tag: &str) -> bool {
    node.is_element() && node.tag_name().name().eq_ignore_ascii_case(tag)
}

pub fn children<'a, 'input>(node: Node<'a, 'input>, tag: &'static str) -> impl Iterator<Item = Node<'a, 'input>> {
    node.children().filter(move |&child| is(child, tag))
}

pub fn child<'a, 'input>(node: Node<'a, 'input>, tag: &'static str) -> Option<Node<'a, 'input>> {
    children(node, tag).next()
}

pub fn attribute<'a>(node: Node<'a, '_>, name: &str) -> Option<&'a str> {
    node.attributes().find(|attribute| attribute.name().eq_ignore_ascii_case(name)).map(|attribute| attribute.value())
}

/// The text in an element, also where a comment interrupts it.
pub fn text<'a>(node: Node<'a, '_>) -> Cow<'a, str> {
    let pieces = node.children().filter(Node::is_text).filter_map(|piece| piece.text());
    pieces.fold(Cow::Borrowed(""), |all, piece| all + piece)
}
