//! What a run tells of itself: the summary line and the `--report` file.

use std::time::Duration;

use relayout::Report;
use serde::Serialize;

use crate::failure::Failure;

/// The most ids in a message.
const SHOWN: usize = 10;

/// One line, such as "2 added, 3 of 61 moved, crossings 14 → 15".
pub fn summary(report: &Report, crossings: Option<(Option<u64>, u64)>) -> String {
    let Report { changed, added, removed, moved, kept, rerouted, .. } = report;
    if !changed && added.is_empty() && moved.is_empty() && rerouted.is_empty() {
        return "no change found, so nothing moved (--scope all tidies the whole drawing)".to_owned();
    }
    let mut parts = Vec::new();
    parts.extend((!added.is_empty()).then(|| format!("{} added", added.len())));
    parts.extend((!removed.is_empty()).then(|| format!("{} removed", removed.len())));
    parts.extend((*kept > 0).then(|| format!("{} of {kept} moved", moved.len())));
    parts.extend((!rerouted.is_empty()).then(|| format!("{} routed", rerouted.len())));
    parts.extend(crossings.map(|counts| match counts {
        (Some(before), after) => format!("crossings {before} → {after}"),
        (None, after) => format!("crossings {after}"),
    }));
    parts.join(", ")
}

/// The shapes that count as new although they have a position, if there are any.
pub fn unplaced(ids: &[String]) -> Option<String> {
    let mut names: Vec<String> = ids.iter().take(SHOWN).map(|id| format!("{id:?}")).collect();
    names.extend((ids.len() > SHOWN).then(|| format!("and {} more", ids.len() - SHOWN)));
    (!ids.is_empty()).then(|| format!("taken as new, since they stood at the origin: {}", names.join(", ")))
}

/// Why `--check` fails, if it does.
pub fn motion(report: &Report) -> Option<String> {
    let (added, moved, rerouted) = (report.added.len(), report.moved.len(), report.rerouted.len());
    let ids = report.added.iter().map(|node| &node.id).chain(report.moved.iter().map(|node| &node.id));
    let edges = report.rerouted.iter().map(|route| route.edge.to_string());
    let mut names: Vec<String> = ids.map(|id| format!("{id:?}")).chain(edges).take(SHOWN).collect();
    names.extend((added + moved + rerouted > SHOWN).then(|| "…".to_owned()));
    let counts = match rerouted {
        0 => format!("{added} to place and {moved} to move"),
        _ => format!("{added} to place, {moved} to move and {rerouted} to route"),
    };
    (!names.is_empty()).then(|| format!("the drawing is out of date: {counts} ({})", names.join(", ")))
}

/// The engine's report, with the time that it took and the text of all warnings.
pub fn json(report: &Report, time: Duration, messages: &[String], unplaced: &[String]) -> Result<Vec<u8>, Failure> {
    #[derive(Serialize)]
    struct File<'a> {
        #[serde(flatten)]
        report: &'a Report,
        energy: f64,
        messages: &'a [String],
        #[serde(skip_serializing_if = "<[String]>::is_empty")]
        unplaced: &'a [String],
        time_ms: f64,
    }
    let file = File { report, energy: report.energy(), messages, unplaced, time_ms: time.as_micros() as f64 / 1000.0 };
    let mut bytes = serde_json::to_vec_pretty(&file).map_err(Failure::new)?;
    bytes.push(b'\n');
    Ok(bytes)
}
