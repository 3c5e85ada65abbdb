//! The one table of what reads and writes each format.

use relayout_graph::{Graph, Outline};

use crate::error::{FormatError, Result};
use crate::format::Format;
use crate::json::{Flavour, canvas, cytoscape, elk, n8n, node_link, react_flow};
use crate::options::ReadOptions;
use crate::reading::Reading;
use crate::sheet::{Brief, Revise};
use crate::sizing::Look;
use crate::xml::{bpmn, drawio};
use crate::{dot, edge_list, gml, json, pages, xml};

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
    /// For the file of a diagram editor, what reads and writes its pages.
    pub(crate) revise: Option<Revise>,
}

impl Codec {
    #[deny(clippy::wildcard_enum_match_arm)]
    pub(crate) fn of(format: Format) -> Self {
        match format {
            Format::Json => Self::new(
                |text, options| match options.format {
                    Some(_) => json::read(text, Some(Flavour::NodeLink), options.hint),
                    None => json::read_any(text, options.hint),
                },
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
            Format::Drawio => Self {
                revise: Some(drawio::revise),
                box_size: Some((drawio::box_size, Outline::Box)),
                ..Self::new(|text, _| pages::read(text, Format::Drawio, drawio::revise), drawio::export)
            },
            Format::Bpmn => Self {
                revise: Some(bpmn::revise),
                box_size: Some((bpmn::box_size, Outline::Box)),
                ..Self::new(
                    |text, _| pages::read(text, Format::Bpmn, bpmn::revise),
                    |graph| {
                        let (text, mut keep) =
                            (bpmn::skeleton(graph)?, |_, _: Option<&Graph>, graph: &Graph| Some(graph.clone()));
                        let is_drawn = graph.nodes().iter().all(|node| node.position.is_some());
                        // Every flow needs waypoints, and every event and gateway a place for its name.
                        if is_drawn {
                            Ok(pages::finish(
                                &text,
                                bpmn::revise,
                                None,
                                &Brief { trusts_origin: true, ..Brief::default() },
                                &mut keep,
                            )?
                            .0)
                        } else {
                            Ok(text)
                        }
                    },
                )
            },
            Format::N8n => Self {
                revise: Some(n8n::revise),
                may_end_in_json: true,
                ..Self::new(
                    |text, _| pages::read(text, Format::N8n, n8n::revise),
                    |_| {
                        Err(FormatError::new(
                            "a graph does not say what its nodes do, so it cannot become an n8n workflow",
                        ))
                    },
                )
            },
            Format::Elk => Self {
                revise: Some(elk::revise),
                may_end_in_json: true,
                box_size: Some((elk::box_size, Outline::Box)),
                ..Self::new(|text, _| pages::read(text, Format::Elk, elk::revise), elk::export)
            },
            Format::Csv => Self::new(edge_list::read, |_| {
                Err(FormatError::new("an edge list cannot hold positions: write another format, such as json"))
            }),
        }
    }

    fn new(read: fn(&str, &ReadOptions) -> Result<Reading>, export: fn(&Graph) -> Result<String>) -> Self {
        Self {
            read,
            export,
            box_size: None,
            snapshots: |_, graph| Ok(vec![graph.clone()]),
            may_end_in_json: false,
            revise: None,
        }
    }
}
