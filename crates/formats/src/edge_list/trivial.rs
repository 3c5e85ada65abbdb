//! Trivial Graph Format: a line for each node with its id and its label, a line with `#`, and a line for each edge.

use hashbrown::HashSet;
use relayout_graph::Node;

use crate::builder::Builder;
use crate::error::Result;

/// A line that is not empty: where it starts, its first word, and the rest.
type Line<'a> = (usize, &'a str, &'a str);

fn split(text: &str) -> (&str, &str) {
    text.split_once(char::is_whitespace).map_or((text, ""), |(word, rest)| (word, rest.trim_start()))
}

fn lines(text: &str) -> impl Iterator<Item = Line<'_>> {
    let mut offset = 0;
    text.split(['\n', '\r']).filter_map(move |line| {
        let (start, (word, rest)) = (offset, split(line.trim()));
        offset += line.len() + 1;
        (!word.is_empty()).then_some((start, word, rest))
    })
}

/// Reads the text if it is in this format, and tells whether it is.
pub(super) fn read(text: &str, builder: &mut Builder<'_>) -> Result<bool> {
    let Some((mark, "#", "")) = lines(text).find(|(_, word, _)| word.starts_with('#')) else { return Ok(false) };
    let nodes = || lines(text).take_while(|&(offset, ..)| offset < mark);
    let edges = || lines(text).skip_while(|&(offset, ..)| offset <= mark).filter(|(_, word, _)| !word.starts_with('#'));
    let mut ids = HashSet::new();
    let is_listed = nodes().all(|(_, id, _)| !id.contains([',', ';', '|']) && ids.insert(id));
    let is_known = |&(_, source, rest): &Line<'_>| ids.contains(source) && ids.contains(split(rest).0);
    let (known, all) = (edges().filter(is_known).count(), edges().count());
    if !is_listed || ids.is_empty() || 2 * known < all {
        return Ok(false);
    }
    if known < all || all == 0 || nodes().any(|(_, id, label)| label != id && ids.contains(label)) {
        let cause = "the lines above this one are taken for the nodes of Trivial Graph Format";
        builder.warn(mark, format!("{cause}: if they are edges, say --header no"));
    }
    for (offset, id, label) in nodes() {
        let mut node = Node::new(id);
        node.label = Some(label.to_owned()).filter(|label| !label.is_empty());
        builder.node(node, offset)?;
    }
    builder.graph.directed = true;
    for (offset, source, rest) in edges() {
        if let (Some(source), Some(target)) =
            (builder.mention(source, offset)?, builder.mention(split(rest).0, offset)?)
        {
            builder.edge(source, target, offset)?;
        }
    }
    Ok(true)
}
