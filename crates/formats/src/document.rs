use std::path::Path;

use relayout_graph::{Anchor, Direction, EdgeStyle, Graph};

use crate::codec::Codec;
use crate::encoding::{self, Spelling};
use crate::error::{FormatError, Result};
use crate::format::Format;
use crate::limits::check_length;
use crate::options::ReadOptions;
use crate::patch::Patch;
use crate::reading::Reading;
use crate::sheet::{Brief, Draw, Page, Sheet};
use crate::xml::drawio::picture;
use crate::{detect, json, numbering, pages, sizing};

/// A file and the graph in it. A drawing of that graph can be written back with every other byte kept.
pub struct Document {
    text: String,
    spelling: Spelling,
    reading: Reading,
    /// The graph with the sizes or ids that it took from another, where that differs from what the file says.
    resized: Option<Graph>,
}

impl Document {
    /// Reads a file in any format and encoding. Of a PNG or SVG picture from draw.io, the diagram in it is read.
    pub fn read(bytes: Vec<u8>, options: &ReadOptions) -> Result<Self> {
        check_length(bytes.len())?;
        let (text, spelling) = match picture::in_png(&bytes) {
            Some(diagram) => (diagram?, Spelling::UTF8),
            None => encoding::decode(bytes)?,
        };
        let (text, spelling) =
            picture::in_svg(&text).transpose()?.map_or((text, spelling), |diagram| (diagram, Spelling::UTF8));
        let format = options.format.map_or_else(|| detect::family(&text, options.hint), Ok)?;
        let is_new_canvas = format == Format::Canvas && text.trim().is_empty();
        let text = if is_new_canvas { "{}".to_owned() } else { text };
        let mut reading = (Codec::of(format).read)(&text, options)?;
        reading.warnings.extend(spelling.doubt(&text));
        Ok(Self { text, spelling, reading, resized: None })
    }

    /// Reads any of the formats that are JSON, but for n8n's and ELK's, which need [`read`](Self::read).
    pub fn from_json(text: impl Into<String>) -> Result<Self> {
        let mut text: String = text.into();
        check_length(text.len())?;
        if text.starts_with('\u{feff}') {
            text.remove(0);
        }
        let reading = json::read(&text, None, None)?;
        Ok(Self { text, spelling: Spelling::UTF8, reading, resized: None })
    }

    /// The format that the file is in.
    pub fn format(&self) -> Format {
        self.reading.format
    }

    /// The graph. Its y points down and its positions are centres, whatever the format. Of a file with several pages
    /// it is the first that has shapes.
    pub fn graph(&self) -> &Graph {
        self.resized.as_ref().unwrap_or(&self.reading.graph)
    }

    /// The graph, without the file.
    pub fn into_graph(self) -> Graph {
        self.resized.unwrap_or(self.reading.graph)
    }

    /// What was wrong with the file, but not enough to refuse it.
    pub fn warnings(&self) -> &[FormatError] {
        &self.reading.warnings
    }

    /// The states of a dynamic GEXF file in the order of time. Any other file has one state, its graph.
    pub fn snapshots(&self) -> Result<Vec<Graph>> {
        (Codec::of(self.format()).snapshots)(&self.text, self.graph())
    }

    /// Gives the nodes of this previous drawing the ids that they have in `next`, and tells whether any has changed.
    ///
    /// yEd and igraph number the nodes of a GraphML or DOT file anew each time that they save it, so there they are
    /// told by their names. A document whose ids have changed cannot be written.
    pub fn renumber_like(&mut self, next: &Self) -> bool {
        let ids = numbering::ids_in(&next.reading, &self.reading, self.graph());
        let renamed = ids.and_then(|ids| self.graph().with_ids(ids).ok());
        renamed.map(|graph| self.resized = Some(graph)).is_some()
    }

    /// Replaces the sizes that had to be guessed (in DOT and React Flow) by those in `previous`, where the node
    /// looks the same. Call it before a redraw, or a poor guess counts as a resize.
    ///
    /// It also notes the splines of a DOT file, so that a route that is kept is written exactly as it was.
    pub fn inherit_sizes(&mut self, previous: &Self) {
        sizing::inherit(&self.reading, &previous.reading, previous.graph(), &mut self.resized);
        if self.format() == previous.format()
            && let (Some(writer), Some(earlier)) = (&mut self.reading.writer, &previous.reading.writer)
        {
            writer.inherit(earlier.curves(&previous.text, &previous.reading.graph));
        }
    }

    /// Before a graph without positions is drawn to be converted, gives its nodes the boxes that `format` will draw,
    /// so that room is left for them. Nodes keep the sizes that they have in `previous`.
    pub fn size_for(&mut self, format: Format, previous: Option<&Graph>) {
        if format != self.format()
            && let Some(size) = Codec::of(format).box_size
            && let Some(graph) = sizing::boxed(self.graph(), size, previous)
        {
            self.resized = Some(graph);
        }
        if format != self.format() && format == Format::Bpmn {
            let graph = self.resized.get_or_insert_with(|| self.reading.graph.clone());
            graph.conventions.usual_edges = Some(EdgeStyle::Orthogonal);
            graph.conventions.flow = graph.conventions.flow.or(graph.directed.then_some(Direction::Right));
        }
    }

    /// The file with the positions, sizes, routes and labels of `drawing`, which must have the nodes and edges of
    /// [`graph`](Self::graph) in the same order. An edge list cannot hold positions, and gives relayout's JSON.
    pub fn write(&self, drawing: &Graph) -> Result<Vec<u8>> {
        let spelling = if self.reading.writer.is_some() { self.spelling } else { Spelling::UTF8 };
        Ok(spelling.encode(self.write_text(drawing)?))
    }

    /// As [`write`](Self::write), but as text, whatever the file's encoding was.
    pub fn write_text(&self, drawing: &Graph) -> Result<String> {
        let read = &self.reading.graph;
        let same_nodes = read.nodes().iter().map(|node| node.id()).eq(drawing.nodes().iter().map(|node| node.id()));
        if !same_nodes || read.edges().len() != drawing.edges().len() {
            return Err(FormatError::new("the drawing has other nodes or edges than the document"));
        }
        drawing.validate().map_err(|error| FormatError::new(error.to_string()))?;
        let Some(writer) = &self.reading.writer else { return Ok(json::node_link::export(drawing)) };
        let mut patch = Patch::default();
        writer.write(&self.text, read, drawing, &mut patch);
        Ok(patch.apply(&self.text))
    }

    /// Whether this is the file of a diagram editor: draw.io, BPMN, n8n or ELK. Such a file has pages, and more on them
    /// than [`graph`](Self::graph) shows. `relayout_document` takes all of that into account.
    pub fn is_diagram(&self) -> bool {
        Codec::of(self.format()).revise.is_some()
    }

    /// For each of the names, whether any page has a shape that is called so.
    #[doc(hidden)]
    pub fn knows(&self, names: &[String]) -> Result<Vec<bool>> {
        let sheets = if names.is_empty() { Vec::new() } else { self.sheets(None)? };
        Ok(names
            .iter()
            .map(|name| sheets.iter().flat_map(|page| &page.shapes).any(|shape| shape.answers_to(name)))
            .collect())
    }

    fn sheets(&self, previous: Option<&str>) -> Result<Vec<Sheet>> {
        match Codec::of(self.format()).revise {
            Some(revise) => Ok(pages::sheets(&self.text, previous, revise)?.0),
            None => Ok(vec![Sheet::of_graph(self.graph())]),
        }
    }

    /// Finishes every page of a diagram. Returns the new bytes, whether they differ, and what became of the pages.
    #[doc(hidden)]
    pub fn finish(
        &self,
        previous: Option<&Self>,
        brief: &Brief<'_>,
        draw: &mut Draw<'_>,
    ) -> Result<(Vec<u8>, bool, Vec<Page>)> {
        let revise = Codec::of(self.format()).revise.ok_or_else(|| FormatError::new("this is no diagram"))?;
        let previous = previous.map(|previous| {
            let text = (previous.format() == self.format()).then_some(previous.text.as_str());
            // Read with itself as the previous file, it gets no shapes for the elements that it leaves undrawn.
            previous.sheets(Some(&previous.text)).map(|sheets| pages::Previous { sheets, text })
        });
        let (text, pages) = pages::finish(&self.text, revise, previous.transpose()?.as_ref(), brief, draw)?;
        let differs = text != self.text;
        Ok((self.spelling.encode(text), differs, pages))
    }

    /// [`write`](Self::write) if `format` is the document's own, and otherwise a conversion.
    pub fn write_as(&self, drawing: &Graph, format: Format) -> Result<Vec<u8>> {
        if format == self.format() && self.reading.writer.is_some() {
            self.write(drawing)
        } else {
            export(drawing, format).map(String::into_bytes)
        }
    }

    /// Whether [`write_as`](Self::write_as) writes the routes of edges in `format`. Of GraphML only yEd's files hold them.
    pub fn holds_routes(&self, format: Format) -> bool {
        let is_yed =
            format == Format::GraphMl && format == self.format() && self.graph().conventions.anchor == Anchor::TopLeft;
        is_yed
            || matches!(format, Format::Json | Format::Dot | Format::Gml | Format::Drawio | Format::Bpmn | Format::Elk)
    }

    /// The format in which to write to `path`: the document's own, unless the extension stands for another.
    pub fn output_format(&self, path: Option<&Path>) -> Format {
        let own = self.format();
        match path.and_then(Format::of_path) {
            None if self.reading.writer.is_none() => Format::Json,
            None => own,
            Some(Format::Json) if Codec::of(own).may_end_in_json => own,
            Some(named) => named,
        }
    }
}

impl std::fmt::Debug for Document {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Document").field("format", &self.format()).field("graph", self.graph()).finish_non_exhaustive()
    }
}

/// [`export`] to the JSON format, for a program that is to hold no other writer.
#[doc(hidden)]
pub fn export_json(graph: &Graph) -> Result<String> {
    graph.validate().map_err(|error| FormatError::new(error.to_string()))?;
    Ok(json::node_link::export(graph))
}

/// The text of a new file that holds `graph`, with its ids, labels, sizes, groups and direction.
pub fn export(graph: &Graph, format: Format) -> Result<String> {
    graph.validate().map_err(|error| FormatError::new(error.to_string()))?;
    (Codec::of(format).export)(graph)
}
