//! One report for a file whose pages have each taken several runs of the engine.

use std::collections::HashMap;

use relayout_formats::Pass;

use crate::{Edge, Graph, Move, Placement, Report, Rerouted, WarningKind};

/// Adds the costs, the counts and the warnings of a run.
pub(crate) fn add_work(report: &mut Report, run: Report, pass: Pass) {
    (report.tried, report.accepted) = (report.tried + run.tried, report.accepted + run.accepted);
    report.stop = report.stop.max(run.stop);
    report.unit = if report.unit > 0.0 { report.unit } else { run.unit };
    report.changed |= run.changed;
    for term in run.terms {
        match report.terms.iter_mut().find(|own| own.name == term.name) {
            Some(own) => own.cost += term.cost,
            None => report.terms.push(term),
        }
    }
    // A part is routed again, and only the main run is asked to keep the flow.
    let counts = |kind: WarningKind| match pass {
        Pass::Main => true,
        Pass::Part => false,
        Pass::Settle => !matches!(kind, WarningKind::Flow | WarningKind::NoSharedIds),
    };
    for warning in run.warnings.into_iter().filter(|warning| counts(warning.kind)) {
        report.warnings.extend((!report.warnings.contains(&warning)).then_some(warning));
    }
}

/// Each edge with its ends, and how many with the same ends come before it.
fn turns(graph: &Graph) -> impl Iterator<Item = (([&str; 2], usize), &Edge)> {
    let mut counts: HashMap<[&str; 2], usize> = HashMap::new();
    graph.edges().iter().map(move |edge| {
        let ends = [edge.source(), edge.target()].map(|end| graph.nodes()[end].id());
        let count = counts.entry(ends).or_default();
        *count += 1;
        ((ends, *count - 1), edge)
    })
}

/// Adds what was placed, moved, removed and routed on a page.
pub(crate) fn add_difference(report: &mut Report, before: &Graph, after: &Graph) {
    for (node, to) in after.nodes().iter().filter_map(|node| Some((node, node.position?))) {
        let Some((old, from)) = before.node(node.id()).and_then(|old| Some((old, old.position?))) else {
            let mut added = Placement::default();
            (added.id, added.to, added.size) = (node.id().to_owned(), to, node.size);
            report.added.push(added);
            continue;
        };
        report.kept += 1;
        if from != to || old.size != node.size {
            let mut moved = Move::default();
            (moved.id, moved.from, moved.to, moved.size) = (node.id().to_owned(), from, to, node.size);
            report.moved.push(moved);
        }
    }
    let gone = before.nodes().iter().filter(|node| after.index_of(node.id()).is_none());
    report.removed.extend(gone.map(|node| node.id().to_owned()));
    let old: HashMap<_, _> = turns(before).collect();
    let label = |edge: &Edge| edge.label.as_ref()?.position;
    for ((ends, turn), edge) in turns(after) {
        let was = old.get(&(ends, turn));
        if was.map_or(!edge.bends.is_empty(), |was| was.bends != edge.bends || label(was) != label(edge)) {
            let mut route = Rerouted::default();
            [route.edge.source, route.edge.target] = ends.map(str::to_owned);
            (route.edge.id, route.edge.turn, route.bends, route.label) =
                (edge.id.clone(), turn, edge.bends.clone(), label(edge));
            report.rerouted.push(route);
        }
    }
    report.changed |= !report.added.is_empty() || !report.removed.is_empty();
    report.added.sort_by(|a, b| a.id.cmp(&b.id));
    report.moved.sort_by(|a, b| a.id.cmp(&b.id));
    report.removed.sort();
}
