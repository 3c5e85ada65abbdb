//! igraph and yEd number the nodes anew each time that they save a file, so there an id does not say which node it is.

use hashbrown::HashMap;
use relayout_graph::Graph;

use crate::Format;
use crate::reading::Reading;

/// Whether the ids count from 0 in the order of the file, as `n0`, `n1`, and within a group `n1::n0`.
fn is_numbered(graph: &Graph, mark: &str) -> bool {
    let mut counts: HashMap<&str, usize> = HashMap::new();
    graph.nodes().iter().all(|node| {
        let (group, own) = node.id().rsplit_once(':').unwrap_or(("", node.id()));
        let count = counts.entry(group).or_default();
        *count += 1;
        own.strip_prefix(mark).and_then(|number| number.parse().ok()) == Some(*count - 1)
    })
}

/// The places of the nodes that have each name, if the ids are mere numbers.
fn by_name<'a>(reading: &'a Reading, graph: &'a Graph) -> Option<HashMap<&'a str, Vec<usize>>> {
    let mark = match reading.format {
        Format::GraphMl => "n",
        Format::Dot => "",
        _ => return None,
    };
    is_numbered(graph, mark).then(|| {
        let mut places: HashMap<&str, Vec<usize>> = HashMap::new();
        for (place, node) in graph.nodes().iter().enumerate() {
            let name = reading.names.get(place).map(String::as_str).or(node.label.as_deref());
            places.entry(name.unwrap_or_default()).or_default().push(place);
        }
        places
    })
}

/// For each node of `previous` its id in `next`, if some node that is known by its name has another id there. Nodes of
/// one name are paired in their order, and one that is gone gets an id that no node of `next` has.
pub(crate) fn ids_in(next: &Reading, previous: &Reading, drawn: &Graph) -> Option<Vec<String>> {
    let (new, old) = (by_name(next, &next.graph)?, by_name(previous, drawn)?);
    let (old_id, new_id) = (|place: usize| drawn.nodes()[place].id(), |place: usize| next.graph.nodes()[place].id());
    let (mut ids, mut has_shifted) = (vec![String::new(); drawn.nodes().len()], false);
    for (name, places) in old {
        let twins = new.get(name).map_or(&[][..], Vec::as_slice);
        has_shifted |= matches!((&places[..], twins), (&[was], &[is]) if old_id(was) != new_id(is)) && !name.is_empty();
        for (turn, &place) in places.iter().enumerate() {
            ids[place] =
                twins.get(turn).map_or_else(|| format!("{name} ({})", old_id(place)), |&twin| new_id(twin).into());
        }
    }
    has_shifted.then_some(ids)
}
