//! Parsing the XML, after checking that the parser can cope with it.

use crate::Result;
use crate::limits::MODEL_NESTING;
use crate::model::text::{Source, line_at};
use roxmltree::{Document, ParsingOptions};

/// The parser starts by reserving about 70 bytes for each `<` and `=`, and aborts if it cannot.
const MOST_TAGS_AND_ATTRIBUTES: usize = 20_000_000;
/// The parser compares each attribute of a node with all the others.
const MOST_ATTRIBUTES: usize = 1000;

/// The length of the tag that a text starts with, and the number of its attributes. `None` if it never ends.
fn measure_tag(text: &str) -> Option<(usize, usize)> {
    let mut quote = None;
    let mut attributes = 0;
    for (at, byte) in text.bytes().enumerate() {
        match (quote, byte) {
            (Some(open), _) if open == byte => quote = None,
            (None, b'"' | b'\'') => quote = Some(byte),
            (None, b'=') => attributes += 1,
            (None, b'>') => return Some((at, attributes)),
            _ => {}
        }
    }
    None
}

fn check_tags(source: &Source<'_>, text: &str) -> Result {
    let mut at = 0;
    let mut depth = 0_usize;
    while let Some(start) = text[at..].find('<').map(|found| at + found) {
        let tag = &text[start..];
        let failure = |cause: String| source.error(line_at(text, start), cause);
        let skipped = [("<!--", "-->"), ("<![CDATA[", "]]>"), ("<?", "?>"), ("<!", "")];
        if tag.starts_with("<!ENTITY") {
            return Err(failure("XML entities are not read".to_owned()));
        } else if let Some((open, close)) = skipped.iter().find(|(open, _)| tag.starts_with(open)) {
            at = tag[open.len()..].find(close).map_or(text.len(), |length| start + open.len() + length);
            continue;
        }
        let Some((length, attributes)) = measure_tag(tag) else { break };
        if attributes > MOST_ATTRIBUTES {
            return Err(failure(format!("a node has more than {MOST_ATTRIBUTES} attributes")));
        }
        at = start + length;
        depth = if tag.starts_with("</") {
            depth.saturating_sub(1)
        } else {
            depth + usize::from(!text[..at].ends_with('/'))
        };
        // The parser recurses.
        if depth > MODEL_NESTING {
            return Err(failure(format!("nodes are nested more than {MODEL_NESTING} deep")));
        }
    }
    Ok(())
}

/// The document is the end of the text, from its first letter on.
pub(super) fn parse<'a>(source: &Source<'_>, text: &'a str) -> Result<Document<'a>> {
    if text.bytes().filter(|byte| matches!(byte, b'<' | b'=')).count() > MOST_TAGS_AND_ATTRIBUTES {
        return Err(source.general_error(format!("it has more than {MOST_TAGS_AND_ATTRIBUTES} tags and attributes")));
    }
    check_tags(source, text)?;
    // XML allows nothing before its declaration, but people leave blank lines there.
    let skipped = text.len() - text.trim_start().len();
    let options = ParsingOptions { allow_dtd: true, ..Default::default() };
    Document::parse_with_options(&text[skipped..], options).map_err(|cause| {
        let is_cut_short =
            matches!(cause, roxmltree::Error::UnclosedRootNode | roxmltree::Error::UnexpectedEndOfStream);
        let line = line_at(text, skipped) - 1 + cause.pos().row as usize;
        source.error(if is_cut_short { text.lines().count() } else { line }, cause)
    })
}
