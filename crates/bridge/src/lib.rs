//! What the bindings of relayout share: every call as JSON text in and JSON text out, with errors as their messages.
//!
//! The bindings' own tests cover this crate.

mod asking;
mod edits;
mod files;
mod live;
mod members;
mod motion;
mod options;
mod text;

use asking::Asking;
pub use files::{File, read_file, redraw_file, write_file};
pub use live::Live;
pub use motion::Motion;
use relayout_formats::Document;
pub use text::Result;
use text::{json, message, read, report};

/// Redraws `graph`, and returns it with its positions, and the report. `go_on` is asked between steps.
pub fn redraw(
    graph: &str,
    previous: Option<&str>,
    options: &str,
    go_on: Option<&mut dyn FnMut() -> bool>,
) -> Result<(String, String)> {
    let options = options::for_layout(options)?;
    let previous = previous.map(|text| read(text, "the previous drawing")).transpose()?;
    let mut document = read(graph, "the graph")?;
    if let Some(previous) = &previous {
        document.inherit_sizes(previous);
    }
    let (previous, graph) = (previous.as_ref().map(Document::graph), document.graph());
    let outcome = match go_on {
        None => relayout_anneal::relayout(previous, graph, &options),
        Some(go_on) => relayout_anneal::relayout_observed(previous, graph, &options, &mut Asking(go_on)),
    };
    let outcome = outcome.map_err(message)?;
    let warnings = document.warnings().iter().map(|warning| warning.message().to_owned()).collect();
    Ok((document.write_text(&outcome.drawing).map_err(message)?, report(&outcome.report, warnings)?))
}

/// The measures of a drawing, as `relayout measure --json` prints them.
pub fn measure(drawing: &str, previous: Option<&str>, options: &str) -> Result<String> {
    let options = options::for_measures(options)?;
    let previous = previous.map(|text| read(text, "the previous drawing")).transpose()?;
    let drawing = read(drawing, "the drawing")?;
    let found = relayout_metrics::measures::measure(previous.as_ref().map(Document::graph), drawing.graph(), &options);
    json(&found.map_err(message)?)
}
