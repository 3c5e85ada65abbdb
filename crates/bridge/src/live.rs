use relayout_anneal::Layout;
use relayout_formats::export_json;

use crate::text::{Result, message, read, report};
use crate::{edits, options};

/// A live layout.
pub struct Live {
    layout: Layout,
    /// The warnings of the first drawing, until a report has told them.
    untold: Vec<String>,
}

impl Live {
    /// Holds a drawing, after placing those of its nodes that have no position.
    pub fn new(graph: &str, options: &str) -> Result<Self> {
        let options = options::for_layout(options)?;
        let layout = Layout::new(read(graph, "the graph")?.graph(), options).map_err(message)?;
        Ok(Self { untold: layout.warnings().iter().map(ToString::to_string).collect(), layout })
    }

    /// Makes a list of edits, and returns the report.
    pub fn apply(&mut self, edits: &str) -> Result<String> {
        report(&self.layout.apply(&edits::parse(edits)?).map_err(message)?, std::mem::take(&mut self.untold))
    }

    /// Replaces the options of the edits to come.
    pub fn set_options(&mut self, options: &str) -> Result<()> {
        self.layout.set_options(options::for_layout(options)?).map_err(message)
    }

    /// The drawing as it stands, in the JSON format.
    pub fn drawing(&self) -> Result<String> {
        export_json(&self.layout.drawing()).map_err(message)
    }
}
