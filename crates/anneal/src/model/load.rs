//! Makes a model of a drawing.

use relayout_graph::{Graph, Node, Point, Size};

use super::{Details, Edge, Model, Slot};
use crate::error::Error;

/// How deep groups may nest. Work on groups grows with the square of this.
pub(crate) const MAX_NESTING: usize = 100;

/// For each node, the place of its group, if no node is nested too deeply.
pub(crate) fn nesting(graph: &Graph) -> Result<Vec<Option<usize>>, Error> {
    let parents = graph.parents()?;
    let too_deep =
        |node: &usize| std::iter::successors(parents[*node], |&group| parents[group]).nth(MAX_NESTING).is_some();
    match (0..parents.len()).find(too_deep) {
        Some(node) => Err(Error::TooDeep { id: graph.nodes()[node].id().to_owned(), limit: MAX_NESTING }),
        None => Ok(parents),
    }
}

impl Model {
    /// The model of those nodes of `drawing` that `position` gives a place, of the groups around them and of the
    /// edges among all those, with the slot of each node. A group that has no box has no place.
    pub fn load(
        drawing: &Graph,
        position: impl Fn(&Node) -> Option<Point>,
        node_size: Option<Size>,
    ) -> Result<(Self, Vec<Option<Slot>>), Error> {
        let (nodes, parents) = (drawing.nodes(), nesting(drawing)?);
        let (mut is_group, mut is_drawn) = (vec![false; nodes.len()], vec![false; nodes.len()]);
        parents.iter().flatten().for_each(|&group| is_group[group] = true);
        for first in (0..nodes.len()).filter(|&node| position(&nodes[node]).is_some()) {
            let around = std::iter::successors(Some(first), |&node| parents[node]);
            around.take_while(|&node| !std::mem::replace(&mut is_drawn[node], true)).for_each(drop);
        }
        let mut model = Self { directed: drawing.directed, conventions: drawing.conventions, ..Self::default() };
        model.vertices.reserve(nodes.len() + 16);
        let slots: Vec<Option<Slot>> =
            nodes.iter().zip(is_drawn).map(|(node, is_drawn)| is_drawn.then(|| model.add(node.id()))).collect();
        for (i, (node, slot)) in nodes.iter().zip(&slots).enumerate() {
            let Some(slot) = *slot else { continue };
            let (vertex, at) = (&mut model.vertices[slot], position(node));
            (vertex.at, vertex.placed) = (at.unwrap_or_default(), at.is_some());
            vertex.size = node.size.or(node_size.filter(|_| !is_group[i])).unwrap_or_default();
            (vertex.details, vertex.parent) = (Details::of(node), parents[i].and_then(|parent| slots[parent]));
            vertex.parent.into_iter().for_each(|group| model.vertices[group].members.push(slot));
        }
        for group in (0..model.capacity()).filter(|&slot| model[slot].is_group()).collect::<Vec<_>>() {
            model.vertices[group].members = model.sorted(model[group].members.iter().copied());
            model.vertices[group].placed &= model[group].size != Size::default();
        }
        let mut edges = Vec::with_capacity(drawing.edges().len());
        for edge in drawing.edges() {
            edges.extend(slots[edge.source()].zip(slots[edge.target()]).map(|ends| Edge::like(edge, ends.into())));
        }
        model.rewire(&[], Vec::new(), edges, &mut |_, _, _, _| {});
        Ok((model, slots))
    }
}
