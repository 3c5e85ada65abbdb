//! DOT's grammar and its rules of scope, as Graphviz applies them.

use std::borrow::Cow;
use std::ops::Range;

use hashbrown::HashMap;
use relayout_graph::Node;

use super::lexer::{self, Kind, Token};
use super::syntax::{
    Attribute, EdgeMention, EdgeStatement, EdgeSyntax, EdgeValues, Key, List, NodeSyntax, Subgraph, Syntax, Terminal,
    Values,
};
use crate::builder::Builder;
use crate::error::{FormatError, Result, quoted};
use crate::limits::{MAX_DEPTH, MAX_EDGES, MAX_SUBGRAPHS};

const KEYWORDS: [&str; 6] = ["strict", "graph", "digraph", "subgraph", "node", "edge"];

/// The defaults that `node […]` and `edge […]` have set.
#[derive(Clone, Copy, Default)]
struct Defaults {
    node: Values,
    edge: Values,
}

/// What a subgraph remembers, since a later statement may open it again.
#[derive(Default)]
struct Scope {
    defaults: Defaults,
    members: Vec<usize>,
    /// The parts of `mentions` that are not yet among the members.
    bodies: Vec<Range<usize>>,
}

/// One side of an edge operator.
enum End {
    Nodes(Vec<Terminal>),
    Subgraph(usize),
}

struct Parser<'a, 'b> {
    text: &'a str,
    builder: &'b mut Builder<'a>,
    token: Token,
    /// The end of the token before it.
    behind: usize,
    syntax: Syntax,
    is_strict: bool,
    scopes: Vec<Scope>,
    named: HashMap<(usize, Cow<'a, str>), usize>,
    /// Every mention of a node inside a subgraph, in order.
    mentions: Vec<usize>,
    /// The edges that a later statement can name again: those with a key, and all of a strict graph.
    known_edges: HashMap<([u32; 2], Option<Cow<'a, str>>), usize>,
    /// The edges spelled out so far, repeated ones included.
    expanded: usize,
    /// The mentions looked through so far to find the members of subgraphs.
    gathered: usize,
}

/// Whether the text starts as a DOT graph does.
pub(crate) fn begins(text: &str) -> bool {
    let mut builder = Builder::new(text);
    Parser::new(text, &mut builder).and_then(|mut parser| parser.header()).is_ok()
}

/// Parses the first graph, and adds its nodes to `builder` with only their ids.
pub(super) fn parse<'a>(text: &'a str, builder: &mut Builder<'a>) -> Result<Syntax> {
    let mut parser = Parser::new(text, builder)?;
    parser.header()?;
    parser.syntax.subgraphs.push(Subgraph::default());
    parser.scopes.push(Scope::default());
    parser.body(0, Defaults::default(), 0)?;
    parser.eat(b';')?;
    if ["strict", "graph", "digraph"].iter().any(|word| parser.is_keyword(word)) {
        parser.builder.warn(parser.token.start as usize, "only the first graph is drawn; the rest is kept as it is");
    } else if parser.token.kind != Kind::End {
        return Err(parser.expected("the end of the file"));
    }
    Ok(parser.syntax)
}

impl<'a, 'b> Parser<'a, 'b> {
    fn new(text: &'a str, builder: &'b mut Builder<'a>) -> Result<Self> {
        let (syntax, scopes, named, mentions, known_edges) = Default::default();
        let (token, behind, is_strict, expanded, gathered) = (lexer::next(text, 0)?, 0, false, 0, 0);
        Ok(Self {
            text,
            builder,
            token,
            behind,
            syntax,
            is_strict,
            scopes,
            named,
            mentions,
            known_edges,
            expanded,
            gathered,
        })
    }

    fn advance(&mut self) -> Result<Token> {
        self.behind = self.token.end as usize;
        Ok(std::mem::replace(&mut self.token, lexer::next(self.text, self.behind)?))
    }

    fn error(&self, message: String) -> FormatError {
        self.builder.error(self.token.start as usize, message)
    }

    fn expected(&self, wanted: &str) -> FormatError {
        let found = match self.token.kind {
            Kind::End => "the end of the file".to_owned(),
            _ => quoted(&self.text[self.token.range()]),
        };
        self.error(format!("malformed DOT: expected {wanted}, found {found}"))
    }

    fn is_keyword(&self, word: &str) -> bool {
        self.token.kind == Kind::Word && self.text[self.token.range()].eq_ignore_ascii_case(word)
    }

    fn is_id(&self) -> bool {
        matches!(self.token.kind, Kind::Word | Kind::Quoted | Kind::Html)
            && !KEYWORDS.iter().any(|k| self.is_keyword(k))
    }

    fn is_at(&self, mark: u8) -> bool {
        self.token.kind == Kind::Mark(mark)
    }

    fn eat(&mut self, mark: u8) -> Result<bool> {
        if self.is_at(mark) { self.advance().map(|_| true) } else { Ok(false) }
    }

    fn expect(&mut self, mark: u8) -> Result<()> {
        if self.eat(mark)? { Ok(()) } else { Err(self.expected(&format!("'{}'", char::from(mark)))) }
    }

    fn id(&mut self, wanted: &str) -> Result<Token> {
        if self.is_id() { self.advance() } else { Err(self.expected(wanted)) }
    }

    /// Up to the opening brace, which is left as the token.
    fn header(&mut self) -> Result<()> {
        self.is_strict = self.is_keyword("strict");
        if self.is_strict {
            self.advance()?;
        }
        self.syntax.directed = self.is_keyword("digraph");
        if !self.syntax.directed && !self.is_keyword("graph") {
            return Err(self.expected("'graph' or 'digraph'"));
        }
        self.advance()?;
        if self.is_id() {
            self.advance()?;
        }
        if self.is_at(b'{') { Ok(()) } else { Err(self.expected("'{'")) }
    }

    fn body(&mut self, scope: usize, outer: Defaults, depth: usize) -> Result<()> {
        if depth == MAX_DEPTH {
            return Err(self.error(format!("the limit is {MAX_DEPTH} levels of nesting")));
        }
        self.expect(b'{')?;
        let (own, first_mention) = (self.scopes[scope].defaults, self.mentions.len());
        let mut defaults = Defaults { node: own.node.over(&outer.node), edge: own.edge.over(&outer.edge) };
        let mut last_statement = None;
        while !self.is_at(b'}') {
            if !self.eat(b';')? {
                last_statement = Some(self.token.start as usize);
                self.statement(scope, &mut defaults, depth)?;
            }
        }
        let subgraph = &mut self.syntax.subgraphs[scope];
        (subgraph.last_statement, subgraph.close) = (last_statement, self.token.start as usize);
        self.scopes[scope].bodies.push(first_mention..self.mentions.len());
        self.advance().map(drop)
    }

    fn statement(&mut self, scope: usize, defaults: &mut Defaults, depth: usize) -> Result<()> {
        if let Some(word) = ["graph", "node", "edge"].into_iter().find(|word| self.is_keyword(word)) {
            self.advance()?;
            if !self.is_at(b'[') {
                return Err(self.expected(&format!("'[' (a node called {word} needs quotes)")));
            }
            let (lists, values) = self.lists()?;
            let own = &mut self.scopes[scope].defaults;
            match word {
                "node" => (own.node, defaults.node) = (values.over(&own.node), values.over(&defaults.node)),
                "edge" => (own.edge, defaults.edge) = (values.over(&own.edge), values.over(&defaults.edge)),
                _ => self.describe_graph(scope, lists, values),
            }
            return Ok(());
        }
        if self.is_id() && lexer::next(self.text, self.token.end as usize)?.kind == Kind::Mark(b'=') {
            let (start, first, mut values) =
                (self.token.start as usize, self.syntax.attributes.len(), Values::default());
            self.attribute(&mut values)?;
            self.describe_graph(scope, vec![List { span: start..self.behind, attributes: first..first + 1 }], values);
            return Ok(());
        }
        let offset = self.token.start;
        let mut ends = vec![self.end(scope, defaults, depth, "a statement or '}'")?];
        let mut operators = Vec::new();
        while matches!(self.token.kind, Kind::Arrow | Kind::Line) {
            if (self.token.kind == Kind::Arrow) != self.syntax.directed {
                return Err(self.expected(if self.syntax.directed { "'->' in a digraph" } else { "'--' in a graph" }));
            }
            operators.push(self.advance()?.start);
            ends.push(self.end(scope, defaults, depth, "a node or a subgraph")?);
        }
        let span = offset as usize..self.behind;
        let (lists, values) = self.lists()?;
        match &ends[..] {
            [End::Nodes(nodes)] => self.describe_nodes(nodes, lists, values),
            [End::Subgraph(_)] => {}
            _ => {
                if ends.iter().all(|end| matches!(end, End::Nodes(nodes) if nodes.len() == 1)) {
                    operators = Vec::new();
                }
                let first = self.syntax.edge_mentions.len();
                self.connect(ends, offset, values, &defaults.edge)?;
                let has_layout = values[Key::Pos].or(values[Key::LabelPos]).or(values[Key::Derived]).is_some();
                let mentions = first..self.syntax.edge_mentions.len();
                self.syntax.edge_statements.push(EdgeStatement { lists, mentions, span, operators, has_layout });
            }
        }
        Ok(())
    }

    fn attribute(&mut self, values: &mut Values) -> Result<()> {
        let name = self.id("the name of an attribute, or ']'")?;
        self.expect(b'=')?;
        let (key, value) = (Key::of(&name.text(self.text)), self.id("a value")?);
        if let Some(key) = key {
            values[key] = Some(self.syntax.attributes.len() as u32);
        }
        self.syntax.attributes.push(Attribute { key, start: name.start as usize, value });
        Ok(())
    }

    fn lists(&mut self) -> Result<(Vec<List>, Values)> {
        let (mut lists, mut values) = (Vec::new(), Values::default());
        while self.is_at(b'[') {
            let (start, first) = (self.advance()?.start as usize, self.syntax.attributes.len());
            while !self.eat(b']')? {
                self.attribute(&mut values)?;
                let _ = self.eat(b',')? || self.eat(b';')?;
            }
            lists.push(List { span: start..self.behind, attributes: first..self.syntax.attributes.len() });
        }
        Ok((lists, values))
    }

    fn describe_graph(&mut self, scope: usize, lists: Vec<List>, values: Values) {
        let subgraph = &mut self.syntax.subgraphs[scope];
        subgraph.values = values.over(&subgraph.values);
        subgraph.lists.extend(lists);
    }

    fn describe_nodes(&mut self, nodes: &[Terminal], mut lists: Vec<List>, values: Values) {
        for terminal in nodes {
            let node = &mut self.syntax.nodes[terminal.node as usize];
            node.values = values.over(&node.values);
            match (nodes.len(), lists.is_empty()) {
                (1, true) => node.bare_end = Some(self.behind),
                (1, false) => node.lists.append(&mut lists),
                _ if values[Key::Pos].is_some() => node.shared_end = self.behind,
                _ => {}
            }
        }
    }

    fn end(&mut self, scope: usize, defaults: &Defaults, depth: usize, wanted: &str) -> Result<End> {
        if self.is_at(b'{') || self.is_keyword("subgraph") {
            let inner = self.subgraph(scope)?;
            return self.body(inner, *defaults, depth + 1).map(|()| End::Subgraph(inner));
        }
        let mut nodes = vec![self.node(scope, defaults, wanted)?];
        while self.eat(b',')? {
            nodes.push(self.node(scope, defaults, "a node")?);
        }
        Ok(End::Nodes(nodes))
    }

    fn subgraph(&mut self, parent: usize) -> Result<usize> {
        let mut name = None;
        if self.is_keyword("subgraph") {
            self.advance()?;
            name = self.is_id().then(|| self.advance()).transpose()?;
        }
        let fresh = self.scopes.len();
        let index = name.map_or(fresh, |name| *self.named.entry((parent, name.text(self.text))).or_insert(fresh));
        if index > MAX_SUBGRAPHS {
            return Err(self.error(format!("the limit is {MAX_SUBGRAPHS} subgraphs")));
        }
        if index == fresh {
            self.scopes.push(Scope::default());
            self.syntax.subgraphs.push(Subgraph { name, parent, ..Subgraph::default() });
        }
        Ok(index)
    }

    fn node(&mut self, scope: usize, defaults: &Defaults, wanted: &str) -> Result<Terminal> {
        let name = self.id(wanted)?;
        for _ in 0..2 {
            if self.eat(b':')? {
                self.id("a port")?;
            }
        }
        let id = name.text(self.text);
        let index = match self.builder.graph.index_of(&id) {
            Some(index) => index,
            None => {
                let (lists, subgraphs, values) = (Vec::new(), Vec::new(), defaults.node);
                self.syntax.nodes.push(NodeSyntax { name, values, lists, bare_end: None, shared_end: 0, subgraphs });
                self.builder.node(Node::new(id), name.start as usize)?
            }
        };
        if scope != 0 {
            self.mentions.push(index);
            let subgraphs = &mut self.syntax.nodes[index].subgraphs;
            subgraphs.extend((subgraphs.last() != Some(&scope)).then_some(scope));
        }
        Ok(Terminal { node: index as u32, start: name.start, end: self.behind as u32 })
    }

    fn members(&mut self, end: End, offset: u32) -> Result<Vec<Terminal>> {
        let scope = match end {
            End::Nodes(nodes) => return Ok(nodes),
            End::Subgraph(scope) => &mut self.scopes[scope],
        };
        self.gathered += scope.members.len() + scope.bodies.iter().map(Range::len).sum::<usize>();
        if self.gathered > 4 * MAX_EDGES {
            let cause = format!("the limit is {} nodes in all the subgraphs at the ends of edges", 4 * MAX_EDGES);
            return Err(self.builder.error(offset as usize, cause));
        }
        scope.members.extend(scope.bodies.drain(..).flat_map(|body| &self.mentions[body]));
        scope.members.sort_unstable();
        scope.members.dedup();
        let terminal = |&node: &usize| {
            let Token { start, end, .. } = self.syntax.nodes[node].name;
            Terminal { node: node as u32, start, end }
        };
        Ok(scope.members.iter().map(terminal).collect())
    }

    fn connect(&mut self, ends: Vec<End>, offset: u32, own: Values, defaults: &Values) -> Result<()> {
        let ends = ends.into_iter().map(|end| self.members(end, offset)).collect::<Result<Vec<_>>>()?;
        let pairs = ends.windows(2).map(|pair| pair[0].len().saturating_mul(pair[1].len()));
        self.expanded = pairs.fold(self.expanded, usize::saturating_add);
        if self.expanded > MAX_EDGES {
            let cause = format!("the limit is {MAX_EDGES} edges, and this statement brings them to {}", self.expanded);
            return Err(self.builder.error(offset as usize, cause));
        }
        let key = self.syntax.text(self.text, own[Key::Identity]).filter(|_| !self.is_strict);
        let (values, statement) = (EdgeValues::of(&own.over(defaults)), self.syntax.edge_statements.len() as u32);
        for pair in ends.windows(2) {
            for ends in pair[0].iter().flat_map(|&tail| pair[1].iter().map(move |&head| [tail, head])) {
                let mut edge = self.syntax.edges.len();
                if self.is_strict || key.is_some() {
                    let [tail, head] = ends.map(|end| end.node);
                    let name = if self.syntax.directed { [tail, head] } else { [tail.min(head), tail.max(head)] };
                    edge = *self.known_edges.entry((name, key.clone())).or_insert(edge);
                }
                match self.syntax.edges.get_mut(edge) {
                    Some(old) => {
                        (old.values, old.statement) = (EdgeValues::of(&own.over(&old.values.all())), statement)
                    }
                    None => self.syntax.edges.push(EdgeSyntax { ends, offset, values, statement }),
                }
                self.syntax.edge_mentions.push(EdgeMention { edge: edge as u32, ends });
            }
        }
        Ok(())
    }
}
