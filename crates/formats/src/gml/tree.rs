//! GML's syntax: keys, each with a word, a string, or a list of more keys in brackets.

use std::ops::Range;

use relayout_graph::MAX_COORDINATE;

use crate::error::{FormatError, Result, quoted};
use crate::limits::MAX_DEPTH;
use crate::{entities, number};

/// How many keys, such as `Creator` and `Version`, may come before `graph` in a file that is known by its content.
const PREAMBLE: usize = 8;

struct Lexer<'a> {
    text: &'a str,
    at: usize,
    /// Whether a backslash escapes a quote, as in OGDF's files. The others write `&quot;`.
    has_escapes: bool,
}

impl Lexer<'_> {
    fn next(&mut self) -> Result<Option<Range<usize>>> {
        let mut rest = self.text[self.at..].trim_start();
        while rest.starts_with('#') {
            rest = rest[rest.find(['\n', '\r']).unwrap_or(rest.len())..].trim_start();
        }
        let start = self.text.len() - rest.len();
        let length = match rest.as_bytes().first() {
            None => return Ok(None),
            Some(b'[' | b']') => 1,
            Some(b'"') => {
                let mut is_escaped = false;
                let close = rest.bytes().skip(1).position(|byte| {
                    let closes = byte == b'"' && !is_escaped;
                    is_escaped = self.has_escapes && byte == b'\\' && !is_escaped;
                    closes
                });
                2 + close.ok_or_else(|| malformed(self.text, start, "this quote is never closed"))?
            }
            Some(_) => rest.find(|c: char| c.is_whitespace() || "[]\"".contains(c)).unwrap_or(rest.len()),
        };
        self.at = start + length;
        Ok(Some(start..self.at))
    }
}

fn malformed(text: &str, offset: usize, cause: &str) -> FormatError {
    FormatError::at(text, offset, format!("malformed GML: {cause}"))
}

/// Whether the text opens a list named `graph` after a few other keys.
pub(crate) fn begins(text: &str) -> bool {
    let mut lexer = Lexer { text, at: 0, has_escapes: false };
    let mut word = || lexer.next().ok().flatten().map(|token| &text[token]);
    let mut pairs = std::iter::from_fn(|| word().zip(word())).take(PREAMBLE);
    pairs.find(|(_, value)| *value == "[").is_some_and(|(key, _)| key.eq_ignore_ascii_case("graph"))
}

struct Pair {
    key: Range<u32>,
    /// With its quotes or brackets.
    value: Range<u32>,
    /// The first pair that is not inside this one.
    after: u32,
}

/// All pairs in the order of the file. The first stands for the file itself.
pub(super) struct Tree {
    pairs: Vec<Pair>,
    has_escapes: bool,
}

impl Tree {
    pub(super) fn parse(text: &str) -> Result<Self> {
        let is_ogdf = text.trim_start().starts_with("Creator \"ogdf");
        Self::parse_with(text, is_ogdf).or_else(|error| Self::parse_with(text, !is_ogdf).map_err(|_| error))
    }

    fn parse_with(text: &str, has_escapes: bool) -> Result<Self> {
        let mut lexer = Lexer { text, at: 0, has_escapes };
        let mut pairs = vec![Pair { key: 0..0, value: 0..text.len() as u32, after: 0 }];
        let mut open: Vec<usize> = Vec::new();
        while let Some(key) = lexer.next()? {
            let word = &text[key.clone()];
            if word == "]" {
                let list = open.pop().ok_or_else(|| malformed(text, key.start, "this bracket closes nothing"))?;
                (pairs[list].value.end, pairs[list].after) = (key.end as u32, pairs.len() as u32);
                continue;
            }
            if !word.starts_with(|c: char| c.is_alphabetic() || c == '_') {
                return Err(malformed(text, key.start, &format!("expected a key, found {}", quoted(word))));
            }
            let value = lexer.next()?.filter(|value| &text[value.clone()] != "]");
            let value = value.ok_or_else(|| malformed(text, key.start, &format!("{} has no value", quoted(word))))?;
            if &text[value.clone()] == "[" {
                if open.len() == MAX_DEPTH {
                    return Err(FormatError::at(
                        text,
                        value.start,
                        format!("the limit is {MAX_DEPTH} levels of lists"),
                    ));
                }
                open.push(pairs.len());
            }
            let [key, value] = [key, value].map(|range| range.start as u32..range.end as u32);
            pairs.push(Pair { key, value, after: pairs.len() as u32 + 1 });
        }
        if let Some(&list) = open.last() {
            return Err(malformed(text, pairs[list].value.start as usize, "this bracket is never closed"));
        }
        pairs[0].after = pairs.len() as u32;
        Ok(Self { pairs, has_escapes })
    }

    /// The entry with this [`index`](Entry::index), given the text that was parsed. 0 is the whole file.
    pub(super) fn entry<'a>(&'a self, source: &'a str, index: u32) -> Entry<'a> {
        Entry { tree: self, source, index }
    }
}

/// A key with its value.
#[derive(Clone, Copy)]
pub(super) struct Entry<'a> {
    tree: &'a Tree,
    pub(super) source: &'a str,
    pub(super) index: u32,
}

impl<'a> Entry<'a> {
    fn pair(self) -> &'a Pair {
        &self.tree.pairs[self.index as usize]
    }

    pub(super) fn key(self) -> &'a str {
        &self.source[self.start()..self.pair().key.end as usize]
    }

    pub(super) fn start(self) -> usize {
        self.pair().key.start as usize
    }

    pub(super) fn value_range(self) -> Range<usize> {
        self.pair().value.start as usize..self.pair().value.end as usize
    }

    pub(super) fn is_list(self) -> bool {
        self.source[self.value_range()].starts_with('[')
    }

    pub(super) fn children(self) -> impl Iterator<Item = Self> {
        let inside = move |index: u32| (index < self.pair().after).then_some(Self { index, ..self });
        std::iter::successors(inside(self.index + 1), move |child| inside(child.pair().after))
    }

    /// The lists inside this one that have this key, in any case.
    pub(super) fn lists(self, key: &'static str) -> impl Iterator<Item = Self> {
        self.children().filter(move |child| child.is_list() && child.key().eq_ignore_ascii_case(key))
    }

    pub(super) fn list(self, key: &'static str) -> Option<Self> {
        self.lists(key).next()
    }

    /// The words and strings inside this list that have this key, in any case.
    pub(super) fn values(self, key: &'static str) -> impl Iterator<Item = Self> {
        self.children().filter(move |child| !child.is_list() && child.key().eq_ignore_ascii_case(key))
    }

    /// The first of [`values`](Self::values), or rather one whose key has this very case.
    pub(super) fn get(self, key: &'static str) -> Option<Self> {
        self.values(key).find(|value| value.key() == key).or_else(|| self.values(key).next())
    }

    /// The value without its quotes.
    pub(super) fn bare(self) -> &'a str {
        let value = &self.source[self.value_range()];
        value.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')).unwrap_or(value)
    }

    pub(super) fn text(self) -> String {
        let text = self.bare().replace("\r\n", "\n");
        entities::decode(&if self.tree.has_escapes { text.replace("\\\"", "\"") } else { text })
    }

    /// The value, if it is a number that can be a coordinate.
    pub(super) fn number(self) -> Option<f64> {
        number::parse(self.bare()).filter(|value| value.abs() <= MAX_COORDINATE)
    }

    pub(super) fn coordinate(self) -> Result<f64> {
        let cause = || format!("{} must be a finite number within ±1e15, not {}", self.key(), quoted(self.bare()));
        self.number().ok_or_else(|| FormatError::at(self.source, self.value_range().start, cause()))
    }

    pub(super) fn flag(self, key: &'static str) -> Option<bool> {
        let value = self.get(key)?;
        Some(value.bare().eq_ignore_ascii_case("true") || value.number().is_some_and(|number| number != 0.0))
    }

    pub(super) fn error(self, cause: impl Into<String>) -> FormatError {
        FormatError::at(self.source, self.start(), cause)
    }
}
