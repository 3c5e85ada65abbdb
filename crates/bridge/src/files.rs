//! Whole files in any format, those of diagram editors among them.

use std::path::Path;

use relayout::{Document, Format, Graph, ReadOptions, export, relayout_document_observed, relayout_observed};

use crate::asking::Asking;
use crate::options;
use crate::text::{Result, json, message, report};

/// A file, and what is known of its format.
pub struct File<'a> {
    /// Its contents, in any encoding.
    pub bytes: Vec<u8>,
    /// The name of its format. Without one the contents tell.
    pub format: Option<&'a str>,
    /// Its name, whose extension decides where the contents leave doubt.
    pub name: Option<&'a str>,
}

fn format(name: Option<&str>) -> Result<Option<Format>> {
    name.map(|name| name.parse().map_err(|error| format!("no format is called {name:?}: {error}"))).transpose()
}

impl File<'_> {
    fn read(self, role: &str) -> Result<Document> {
        let mut options = ReadOptions::default();
        (options.format, options.hint) = (format(self.format)?, self.name.map(Path::new).and_then(Format::of_path));
        Document::read(self.bytes, &options).map_err(|error| {
            let excerpt = error.excerpt().map(|lines| format!("\n{lines}")).unwrap_or_default();
            format!("in {}, {error}{excerpt}", self.name.unwrap_or(role))
        })
    }
}

fn warnings(document: &Document) -> Vec<String> {
    document.warnings().iter().map(ToString::to_string).collect()
}

/// Redraws a file, and returns it, in the format `to` if that is given, and the report.
pub fn redraw_file(
    file: File<'_>,
    previous: Option<Vec<u8>>,
    to: Option<&str>,
    options: &str,
    go_on: &mut dyn FnMut() -> bool,
) -> Result<(Vec<u8>, String)> {
    let (options, observer) = (options::for_layout(options)?, &mut Asking(go_on));
    let mut previous =
        previous.map(|bytes| File { bytes, format: None, name: None }.read("the previous file")).transpose()?;
    let mut document = file.read("the file")?;
    let to = format(to)?.unwrap_or_else(|| document.output_format(None));
    if let Some(previous) = &mut previous {
        previous.renumber_like(&document);
        document.inherit_sizes(previous);
    }
    let (bytes, outcome, unplaced) = if document.is_diagram() {
        let redrawn = relayout_document_observed(previous.as_ref(), &document, &options, observer).map_err(message)?;
        let first = redrawn.pages.into_iter().next().unwrap_or_default().1;
        let bytes = if to == document.format() { redrawn.bytes } else { export(&first, to).map_err(message)?.into() };
        (bytes, redrawn.report, redrawn.unplaced)
    } else {
        let before = previous.as_ref().map(Document::graph);
        if options.node_size.is_none() {
            document.size_for(to, before);
        }
        let outcome = relayout_observed(before, document.graph(), &options, observer).map_err(message)?;
        (document.write_as(&outcome.drawing, to).map_err(message)?, outcome.report, Vec::new())
    };
    let told = report(&outcome, warnings(&document))?;
    Ok((bytes, format!("{},\"unplaced\":{}}}", told.strip_suffix('}').unwrap_or(&told), json(&unplaced)?)))
}

/// The format of a file, its graph in the JSON format, and its warnings, as one JSON object.
pub fn read_file(file: File<'_>) -> Result<String> {
    let document = file.read("the file")?;
    let graph = export(document.graph(), Format::Json).map_err(message)?;
    let (format, warnings) = (json(&document.format().name())?, json(&warnings(&document))?);
    Ok(format!("{{\"format\":{format},\"graph\":{graph},\"warnings\":{warnings}}}"))
}

/// A drawing in the JSON format as a file. If it has the nodes and edges of `original`, and `to` is that file's format
/// or `None`, it is written into that file. Otherwise the file is a new one.
pub fn write_file(drawing: &str, original: Option<File<'_>>, to: Option<&str>) -> Result<Vec<u8>> {
    let drawing = crate::text::read(drawing, "the drawing")?.into_graph();
    let original = original.map(|file| file.read("the original")).transpose()?;
    let to = format(to)?.or(original.as_ref().map(|document| document.output_format(None))).unwrap_or(Format::Json);
    match original.as_ref().and_then(|document| Some((document, placed_like(document.graph(), &drawing)?))) {
        Some((document, drawing)) => document.write_as(&drawing, to).map_err(message),
        None => export(&drawing, to).map(String::into_bytes).map_err(message),
    }
}

/// `graph` with the geometry of `drawing`, if the two have the same nodes and edges.
fn placed_like(graph: &Graph, drawing: &Graph) -> Option<Graph> {
    let mut placed = Some(graph.clone()).filter(|_| graph.nodes().len() == drawing.nodes().len())?;
    for node in placed.nodes_mut() {
        let drawn = drawing.node(node.id())?;
        (node.position, node.size) = (drawn.position, drawn.size.or(node.size));
    }
    let ends = |graph: &Graph| {
        let ends = graph.edges().iter().map(|edge| [edge.source(), edge.target()]);
        ends.map(|ends| ends.map(|end| graph.nodes()[end].id().to_owned())).collect::<Vec<_>>()
    };
    for (edge, drawn) in placed.edges_mut().iter_mut().zip(drawing.edges()) {
        edge.bends.clone_from(&drawn.bends);
        edge.label.iter_mut().zip(&drawn.label).for_each(|(own, drawn)| own.position = drawn.position);
    }
    (ends(graph) == ends(drawing)).then_some(placed)
}
