//! What the parser finds in a DOT file: its nodes, edges and clusters, and where their attributes stand.

use std::borrow::Cow;
use std::ops::{Index, IndexMut, Range};

use super::lexer::Token;

/// The attributes that matter to a layout.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Key {
    Pos,
    Pin,
    Width,
    Height,
    Label,
    Name,
    Shape,
    FixedSize,
    FontSize,
    FontName,
    Margin,
    Peripheries,
    Regular,
    Sides,
    Skew,
    Distortion,
    Orientation,
    Style,
    Weight,
    Identity,
    Id,
    Cluster,
    Bb,
    RankDir,
    Layout,
    InputScale,
    Rank,
    Constraint,
    MinLen,
    Ordering,
    NodeSep,
    RankSep,
    Splines,
    Dir,
    ArrowHead,
    ArrowTail,
    ArrowSize,
    HeadPort,
    TailPort,
    LabelPos,
    /// Another of those that a layout program derives from positions, and that go stale with them.
    Derived,
}

impl Key {
    /// Whether a layout program derives it from positions.
    pub(super) fn is_derived(self) -> bool {
        matches!(self, Self::LabelPos | Self::Derived)
    }

    pub(super) fn of(name: &str) -> Option<Self> {
        Some(match name {
            "pos" => Self::Pos,
            "pin" => Self::Pin,
            "width" => Self::Width,
            "height" => Self::Height,
            "label" => Self::Label,
            "name" => Self::Name,
            "shape" => Self::Shape,
            "fixedsize" => Self::FixedSize,
            "fontsize" => Self::FontSize,
            "fontname" => Self::FontName,
            "margin" => Self::Margin,
            "peripheries" => Self::Peripheries,
            "regular" => Self::Regular,
            "sides" => Self::Sides,
            "skew" => Self::Skew,
            "distortion" => Self::Distortion,
            "orientation" => Self::Orientation,
            "style" => Self::Style,
            "weight" => Self::Weight,
            "key" => Self::Identity,
            "id" => Self::Id,
            "cluster" => Self::Cluster,
            "bb" => Self::Bb,
            "rankdir" => Self::RankDir,
            "layout" => Self::Layout,
            "inputscale" => Self::InputScale,
            "rank" => Self::Rank,
            "constraint" => Self::Constraint,
            "minlen" => Self::MinLen,
            "ordering" => Self::Ordering,
            "nodesep" => Self::NodeSep,
            "ranksep" => Self::RankSep,
            "splines" => Self::Splines,
            "dir" => Self::Dir,
            "arrowhead" => Self::ArrowHead,
            "arrowtail" => Self::ArrowTail,
            "arrowsize" => Self::ArrowSize,
            "headport" => Self::HeadPort,
            "tailport" => Self::TailPort,
            "lp" => Self::LabelPos,
            "xlp" | "head_lp" | "tail_lp" | "rects" | "_draw_" | "_ldraw_" | "_hdraw_" | "_tdraw_" | "_hldraw_"
            | "_tldraw_" => Self::Derived,
            _ => return None,
        })
    }
}

/// For each key, the place in [`Syntax::attributes`] of the attribute that counts.
#[derive(Clone, Copy)]
pub(super) struct Values([Option<u32>; Key::Derived as usize + 1]);

impl Default for Values {
    fn default() -> Self {
        Self([None; _])
    }
}

impl Values {
    pub(super) fn attributes(&self) -> impl Iterator<Item = u32> {
        self.0.into_iter().flatten()
    }

    /// These values, and those of `below` where there are none.
    pub(super) fn over(mut self, below: &Self) -> Self {
        self.0.iter_mut().zip(below.0).for_each(|(own, below)| *own = own.or(below));
        self
    }
}

impl Index<Key> for Values {
    type Output = Option<u32>;

    fn index(&self, key: Key) -> &Option<u32> {
        &self.0[key as usize]
    }
}

impl IndexMut<Key> for Values {
    fn index_mut(&mut self, key: Key) -> &mut Option<u32> {
        &mut self.0[key as usize]
    }
}

pub(super) struct Attribute {
    pub(super) key: Option<Key>,
    pub(super) start: usize,
    pub(super) value: Token,
}

/// One pair of square brackets, or a lone `name=value` of a graph.
#[derive(Clone)]
pub(super) struct List {
    pub(super) span: Range<usize>,
    /// Its part of [`Syntax::attributes`].
    pub(super) attributes: Range<usize>,
}

pub(super) struct NodeSyntax {
    /// The first mention.
    pub(super) name: Token,
    pub(super) values: Values,
    /// The lists of the statements that are about this node alone.
    pub(super) lists: Vec<List>,
    /// The end of the last statement that is about this node alone and has no list.
    pub(super) bare_end: Option<usize>,
    /// The end of the last statement that gives a `pos` to this node among others.
    pub(super) shared_end: usize,
    /// The innermost subgraphs in which it is mentioned, in order.
    pub(super) subgraphs: Vec<usize>,
}

impl NodeSyntax {
    /// The attribute that counts for `key`, if it stands in one of the node's own lists.
    pub(super) fn own(&self, key: Key) -> Option<usize> {
        let attribute = self.values[key]? as usize;
        self.lists.iter().any(|list| list.attributes.contains(&attribute)).then_some(attribute)
    }
}

/// The keys that bear on an edge.
#[rustfmt::skip]
const EDGE_KEYS: [Key; 16] = [
    Key::Weight, Key::Style, Key::Constraint, Key::MinLen, Key::Id, Key::Pos, Key::LabelPos, Key::Label, Key::FontSize,
    Key::FontName, Key::Dir, Key::ArrowHead, Key::ArrowTail, Key::ArrowSize, Key::HeadPort, Key::TailPort,
];

/// [`Values`] for an edge. They take a fifth of the memory, since a file may have millions.
#[derive(Clone, Copy)]
pub(super) struct EdgeValues([u32; EDGE_KEYS.len()]);

impl EdgeValues {
    const NONE: u32 = u32::MAX;

    pub(super) fn of(values: &Values) -> Self {
        Self(EDGE_KEYS.map(|key| values[key].unwrap_or(Self::NONE)))
    }

    pub(super) fn get(&self, key: Key) -> Option<u32> {
        Some(self.0[EDGE_KEYS.iter().position(|&known| known == key)?]).filter(|&value| value != Self::NONE)
    }

    pub(super) fn all(&self) -> Values {
        let mut values = Values::default();
        EDGE_KEYS.into_iter().for_each(|key| values[key] = self.get(key));
        values
    }
}

/// A node at an end of an edge.
#[derive(Clone, Copy)]
pub(super) struct Terminal {
    pub(super) node: u32,
    /// Where its name starts, and where its port ends.
    pub(super) start: u32,
    pub(super) end: u32,
}

pub(super) struct EdgeSyntax {
    pub(super) ends: [Terminal; 2],
    pub(super) offset: u32,
    pub(super) values: EdgeValues,
    /// The last statement that names it, by its place in [`Syntax::edge_statements`].
    pub(super) statement: u32,
}

/// One of the edges that a statement names.
pub(super) struct EdgeMention {
    pub(super) edge: u32,
    pub(super) ends: [Terminal; 2],
}

pub(super) struct EdgeStatement {
    pub(super) lists: Vec<List>,
    /// Its part of [`Syntax::edge_mentions`].
    pub(super) mentions: Range<usize>,
    /// From its start to the end of its last node or subgraph.
    pub(super) span: Range<usize>,
    /// Where each `->` or `--` starts, if they join subgraphs or lists of nodes. Empty for a chain of single nodes.
    pub(super) operators: Vec<u32>,
    /// Whether it carries a spline, or something else from a layout.
    pub(super) has_layout: bool,
}

impl EdgeStatement {
    /// An attribute, if it stands in one of the statement's own lists.
    pub(super) fn own(&self, attribute: Option<u32>) -> Option<u32> {
        attribute.filter(|&attribute| self.lists.iter().any(|list| list.attributes.contains(&(attribute as usize))))
    }
}

/// A subgraph, or at the place 0 the graph itself.
#[derive(Default)]
pub(super) struct Subgraph {
    pub(super) name: Option<Token>,
    pub(super) parent: usize,
    /// Its own attributes; none is inherited.
    pub(super) values: Values,
    pub(super) lists: Vec<List>,
    /// Where the last statement of its last body starts, and where that body's closing brace stands.
    pub(super) last_statement: Option<usize>,
    pub(super) close: usize,
}

impl Subgraph {
    /// A place in the text that belongs to it: its first name, or else its closing brace.
    pub(super) fn offset(&self) -> usize {
        self.name.map_or(self.close, |name| name.start as usize)
    }
}

#[derive(Default)]
pub(super) struct Syntax {
    pub(super) directed: bool,
    pub(super) attributes: Vec<Attribute>,
    pub(super) nodes: Vec<NodeSyntax>,
    pub(super) edges: Vec<EdgeSyntax>,
    pub(super) edge_statements: Vec<EdgeStatement>,
    pub(super) edge_mentions: Vec<EdgeMention>,
    pub(super) subgraphs: Vec<Subgraph>,
}

impl Syntax {
    /// The text of an attribute, unless it is empty, which in DOT is the same as not set.
    pub(super) fn text<'a>(&self, source: &'a str, attribute: Option<u32>) -> Option<Cow<'a, str>> {
        Some(self.attributes[attribute? as usize].value.text(source)).filter(|text| !text.is_empty())
    }

    /// An attribute, unless it is long. One default can apply to millions of edges.
    pub(super) fn short(&self, attribute: Option<u32>) -> Option<u32> {
        attribute.filter(|&attribute| self.attributes[attribute as usize].value.range().len() < 100)
    }

    /// An attribute as C's `atof` reads it: the number with which it starts.
    pub(super) fn number(&self, source: &str, attribute: Option<u32>) -> Option<f64> {
        let text = self.text(source, attribute)?;
        let text = text.trim();
        let end = text.find(|c: char| !c.is_ascii_digit() && !".+-".contains(c)).unwrap_or(text.len());
        text.parse().or_else(|_| text[..end].parse()).ok().filter(|value: &f64| value.is_finite())
    }

    /// An attribute as Graphviz reads a boolean.
    pub(super) fn flag(&self, source: &str, attribute: Option<u32>) -> bool {
        let is_yes = |text: Cow<'_, str>| text.eq_ignore_ascii_case("true") || text.eq_ignore_ascii_case("yes");
        self.text(source, attribute).is_some_and(is_yes) || self.number(source, attribute).is_some_and(|n| n != 0.0)
    }
}
