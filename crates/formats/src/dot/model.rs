//! From the syntax of a DOT file to a graph.

use relayout_graph::{Direction, Node, Rect};

use super::coordinates::point;
use super::shape::Styled;
use super::syntax::{Key, NodeSyntax, Syntax, Values};
use super::write::DotWriter;
use super::{INCH, edges, parser, ranks};
use crate::builder::Builder;
use crate::error::{FormatError, Result, quoted};
use crate::limits::MAX_ATTRIBUTE_BYTES;
use crate::reading::{Curves, Estimate, Reading};
use crate::{DotUnits, Format};

pub(crate) fn read(text: &str, units: DotUnits) -> Result<Reading> {
    let mut builder = Builder::new(text);
    let syntax = parser::parse(text, &mut builder)?;
    let root = &syntax.subgraphs[0].values;
    let has_bb = syntax.subgraphs.iter().any(|graph| syntax.text(text, graph.values[Key::Bb]).is_some());
    let is_laid_out = has_bb || syntax.edge_statements.iter().any(|statement| statement.has_layout);
    let scale = match units {
        DotUnits::Inches => INCH,
        DotUnits::Auto if !is_laid_out => match syntax.number(text, root[Key::InputScale]) {
            Some(0.0) => 1.0,
            per_inch => INCH / per_inch.filter(|&per_inch| per_inch > 0.0).unwrap_or(1.0),
        },
        _ => 1.0,
    };
    let flow = flow(text, &syntax);
    builder.graph.directed = syntax.directed;
    builder.graph.conventions.flow = flow;

    let is_top_down = !matches!(flow, Some(Direction::Left | Direction::Right));
    let (mut estimates, mut bytes) = (Vec::with_capacity(syntax.nodes.len()), 0usize);
    for (found, node) in syntax.nodes.iter().zip(builder.graph.nodes_mut()) {
        bytes = bytes.saturating_add(attribute_bytes(text, &syntax, found));
        if bytes > MAX_ATTRIBUTE_BYTES {
            let cause = format!("the limit is {} MiB for the attributes of all nodes", MAX_ATTRIBUTE_BYTES >> 20);
            return Err(FormatError::at(text, found.name.start as usize, cause));
        }
        let is_measured =
            is_laid_out && [Key::Pos, Key::Width, Key::Height].iter().all(|&key| found.own(key).is_some());
        let look =
            Styled { source: text, syntax: &syntax, values: &found.values }.look(node.id(), is_top_down, is_measured);
        node.label = Some(look.text).filter(|label| label != node.id());
        (node.size, node.outline) = (Some(look.size), look.outline);
        estimates.push(look.estimate);
        node.pinned = syntax.flag(text, found.values[Key::Pin]);
        if let Some(pos) = syntax.text(text, found.values[Key::Pos]).filter(|pos| !pos.trim().is_empty()) {
            let fault = || {
                let offset = found.values[Key::Pos].map_or(0, |pos| syntax.attributes[pos as usize].value.start);
                let cause = format!("pos must be \"x,y\" with finite numbers within ±1e15, not {}", quoted(&pos));
                FormatError::at(text, offset as usize, cause)
            };
            node.pinned |= pos.trim_end().ends_with('!');
            node.position = Some(point(&mut pos.trim_end().trim_end_matches('!').split(','), scale).ok_or_else(fault)?);
        }
    }
    edges::read(text, &syntax, &mut builder, scale == 1.0)?;
    ranks::read(text, &syntax, &mut builder.graph);
    let clusters = add_clusters(text, &syntax, &mut builder)?;
    // A cluster's box is what some layout made of it, and so gives way to that of the previous drawing.
    estimates.extend(clusters.iter().map(|_| Estimate { guessed: true, ..Estimate::default() }));
    let name = |node: &NodeSyntax| Some(syntax.text(text, node.values[Key::Name])?.into_owned());
    let names = syntax.nodes.iter().map(name).collect::<Option<_>>().unwrap_or_default();
    let writer = DotWriter {
        syntax,
        clusters,
        estimates: estimates.clone(),
        is_in_points: scale == 1.0,
        curves: Curves::default(),
    };
    Ok(Reading { estimates, names, ..Reading::new(Format::Dot, builder, Some(Box::new(writer)))? })
}

/// One default can apply to millions of nodes, and one name be shown many times by `\N`.
fn attribute_bytes(text: &str, syntax: &Syntax, node: &NodeSyntax) -> usize {
    let value = |attribute: u32| &text[syntax.attributes[attribute as usize].value.range()];
    let names = node.values[Key::Label].map_or(0, |label| value(label).matches("\\N").count());
    let own: usize = node.values.attributes().map(|attribute| value(attribute).len()).sum();
    own.saturating_add(names.saturating_mul(node.name.range().len()))
}

/// A digraph runs down unless it says otherwise, or asks for a program that has no ranks.
fn flow(text: &str, syntax: &Syntax) -> Option<Direction> {
    let value = |key: Key| syntax.text(text, syntax.subgraphs[0].values[key]);
    match value(Key::RankDir).map(|text| text.to_ascii_uppercase()).as_deref() {
        Some("LR") => Some(Direction::Right),
        Some("RL") => Some(Direction::Left),
        Some("BT") => Some(Direction::Up),
        Some("TB") => Some(Direction::Down),
        _ => (syntax.directed && value(Key::Layout).is_none_or(|layout| layout == "dot")).then_some(Direction::Down),
    }
}

/// The attributes of a subgraph, with the font that the graphs around it had set when it was opened.
fn with_inherited_font(syntax: &Syntax, subgraph: usize) -> Values {
    let (mut values, mut inner) = (syntax.subgraphs[subgraph].values, subgraph);
    while inner != 0 {
        let (offset, outer) = (syntax.subgraphs[inner].offset(), syntax.subgraphs[inner].parent);
        let is_earlier = |&attribute: &u32| syntax.attributes[attribute as usize].start < offset;
        for key in [Key::FontSize, Key::FontName] {
            values[key] = values[key].or(syntax.subgraphs[outer].values[key].filter(is_earlier));
        }
        inner = outer;
    }
    values
}

/// Adds a group for each cluster that has a member, and returns their subgraphs in that order.
fn add_clusters(text: &str, syntax: &Syntax, builder: &mut Builder<'_>) -> Result<Vec<usize>> {
    let subgraphs = &syntax.subgraphs;
    let name = |index: usize| subgraphs[index].name.map(|name| name.text(text));
    // For each subgraph the innermost cluster that it is or lies in, or 0. Parents come before their subgraphs.
    let mut cluster_of = vec![0; subgraphs.len()];
    for (index, subgraph) in subgraphs.iter().enumerate().skip(1) {
        let is_named = name(index).is_some_and(|name| name.get(..7).is_some_and(|s| s.eq_ignore_ascii_case("cluster")));
        let is_cluster = is_named || syntax.flag(text, subgraph.values[Key::Cluster]);
        cluster_of[index] = if is_cluster { index } else { cluster_of[subgraph.parent] };
    }
    let outer = |cluster: usize| cluster_of[subgraphs[cluster].parent];
    let outwards = |cluster: usize| std::iter::successors(Some(cluster), |&c| (c != 0).then(|| outer(c)));
    // As in dot, a node stays with the first cluster that names it, or one inside that.
    let home = |node: &NodeSyntax| {
        let clusters = node.subgraphs.iter().map(|&subgraph| cluster_of[subgraph]);
        clusters.fold(0, |home, next| if outwards(next).any(|around| around == home) { next } else { home })
    };
    let homes: Vec<usize> = syntax.nodes.iter().map(home).collect();
    let mut is_used = vec![false; subgraphs.len()];
    homes.iter().for_each(|&home| is_used[home] = true);
    for cluster in (1..subgraphs.len()).rev() {
        is_used[outer(cluster)] |= is_used[cluster];
    }

    let clusters: Vec<usize> = (1..subgraphs.len()).filter(|&cluster| is_used[cluster]).collect();
    let mut ids: Vec<Option<String>> = vec![None; subgraphs.len()];
    for &cluster in &clusters {
        let (values, name) = (&subgraphs[cluster].values, name(cluster).unwrap_or("cluster".into()));
        // A conversion writes the group `g` as `cluster_g` with `id=g`.
        let id = syntax.text(text, values[Key::Id]).filter(|id| name.strip_prefix("cluster_") == Some(id));
        let mut id = id.unwrap_or(name).into_owned();
        while builder.graph.index_of(&id).is_some() {
            id = format!("{id}#{cluster}");
        }
        let mut group = Node::new(id);
        group.parent = ids[outer(cluster)].clone();
        let styled = Styled { source: text, syntax, values: &with_inherited_font(syntax, cluster) };
        let label = values[Key::Label].map(|_| styled.label("", "box", true));
        (group.title, group.label) = label.filter(|(_, label)| !label.is_empty()).unzip();
        let bb = syntax.text(text, values[Key::Bb]).unwrap_or_default();
        let numbers = &mut bb.split(',');
        if let Some(rect) = point(numbers, 1.0).zip(point(numbers, 1.0)).map(|(a, b)| Rect::spanning(a, b)) {
            (group.position, group.size) = (Some(rect.centre()), Some(rect.size()));
        }
        ids[cluster] = Some(group.id().to_owned());
        builder.node(group, subgraphs[cluster].offset())?;
    }
    builder.graph.nodes_mut().iter_mut().zip(homes).for_each(|(node, home)| node.parent = ids[home].clone());
    Ok(clusters)
}
