//! Finds the edges that two drawings share.

use relayout_graph::Edge;

/// An edge, and its ends in a numbering that both graphs share.
pub(crate) type Ends<'a> = (&'a Edge, [usize; 2]);

/// Pairs edges with the same ends: parallel ones by their ids, then by their ports, and then in their order. Returns,
/// for each edge of `after`, its partner's place in `before`.
pub(crate) fn partners<'a>(before: &[Ends<'a>], after: &[Ends<'a>], directed: bool) -> Vec<Option<usize>> {
    type Names<'a> = Option<[Option<&'a str>; 2]>;
    let passes: [fn(&'a Edge) -> Names<'a>; 3] = [
        |edge| Some([Some(edge.id.as_deref()?), None]),
        |edge| {
            edge.source_port
                .as_ref()
                .or(edge.target_port.as_ref())
                .map(|_| [edge.source_port.as_deref(), edge.target_port.as_deref()])
        },
        |_| Some([None; 2]),
    ];
    let (mut partners, mut is_taken) = (vec![None; after.len()], vec![false; before.len()]);
    for names in passes {
        let sorted = |edges: &[Ends<'a>], is_open: &dyn Fn(usize) -> bool| {
            let key =
                |&(edge, [a, b]): &Ends<'a>| Some((if directed { [a, b] } else { [a.min(b), a.max(b)] }, names(edge)?));
            let open = edges.iter().enumerate().filter(|&(place, _)| is_open(place));
            let mut keys: Vec<_> = open.filter_map(|(place, edge)| Some((key(edge)?, place))).collect();
            keys.sort_unstable();
            keys
        };
        let mut old = sorted(before, &|place| !is_taken[place]).into_iter().peekable();
        for (key, place) in sorted(after, &|place| partners[place].is_none()) {
            while old.next_if(|candidate| candidate.0 < key).is_some() {}
            if let Some((_, partner)) = old.next_if(|candidate| candidate.0 == key) {
                (partners[place], is_taken[partner]) = (Some(partner), true);
            }
        }
    }
    partners
}
