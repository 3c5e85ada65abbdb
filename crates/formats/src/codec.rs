//! The one table of what reads and writes each format.

use relayout_graph::{Graph, Outline};

use crate::error::{FormatError, Result};
use crate::format::Format;
use crate::json::{Flavour, canvas, cytoscape, node_link, react_flow};
use crate::options::ReadOptions;
use crate::reading::Reading;
use crate::sizing::Look;
use crate::{dot, edge_list, gml, json, xml};

pub(crate) struct Codec {
    /// Unless the options name the format, this may find another of the same family, such as another dialect of JSON.
    pub(crate) read: fn(&str, &ReadOptions) -> Result<Reading>,
    /// The text of a new file.
    pub(crate) export: fn(&Graph) -> Result<String>,
    /// The box that the format's own tool draws around a label, if it draws one.
    pub(crate) box_size: Option<Look>,
    /// The states in a file, given its text and its graph.
    pub(crate) snapshots: fn(&str, &Graph) -> Result<Vec<Graph>>,
    /// Whether `.json` is a usual name for such a file, and so asks for no conversion.
    pub(crate) may_end_in_json: bool,
}

impl Codec {
    #[deny(clippy::wildcard_enum_match_arm)]
    pub(crate) fn of(format: Format) -> Self {
        match format {
            Format::Json => Self::new(
                |text, options| json::read(text, options.format.map(|_| Flavour::NodeLink), options.hint),
                |graph| Ok(node_link::export(graph)),
            ),
            Format::Cytoscape => Self {
                may_end_in_json: true,
                ..Self::new(
                    |text, options| json::read(text, options.format.map(|_| Flavour::Cytoscape), options.hint),
                    |graph| Ok(cytoscape::export(graph)),
                )
            },
            Format::ReactFlow => Self {
                may_end_in_json: true,
                box_size: Some((|_| react_flow::NODE, Outline::Box)),
                ..Self::new(
                    |text, options| json::read(text, options.format.map(|_| Flavour::ReactFlow), options.hint),
                    |graph| Ok(react_flow::export(graph)),
                )
            },
            Format::Canvas => Self {
                box_size: Some((|_| canvas::CARD, Outline::Box)),
                ..Self::new(
                    |text, options| json::read(text, options.format.map(|_| Flavour::Canvas), options.hint),
                    |graph| Ok(canvas::export(graph)),
                )
            },
            Format::Dot => Self {
                box_size: Some((dot::default_size, Outline::Ellipse)),
                ..Self::new(|text, options| dot::read(text, options.dot_units), dot::export)
            },
            Format::GraphMl => Self::new(|text, options| xml::read(text, options.format), xml::graphml::export),
            Format::Gexf => Self {
                snapshots: xml::gexf::snapshots,
                ..Self::new(|text, options| xml::read(text, options.format), xml::gexf::export)
            },
            Format::Gml => Self::new(|text, _| gml::read(text), |graph| Ok(gml::export(graph))),
            Format::Csv => Self::new(edge_list::read, |_| {
                Err(FormatError::new("an edge list cannot hold positions: write another format, such as json"))
            }),
        }
    }

    fn new(read: fn(&str, &ReadOptions) -> Result<Reading>, export: fn(&Graph) -> Result<String>) -> Self {
        Self { read, export, box_size: None, snapshots: |_, graph| Ok(vec![graph.clone()]), may_end_in_json: false }
    }
}
