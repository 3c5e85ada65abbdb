//! The formats that are XML.

pub(crate) mod bpmn;
pub(crate) mod drawio;
mod edit;
mod element;
pub(crate) mod gexf;
pub(crate) mod graphml;
mod parse;

use self::element::error;
use crate::error::{Result, quoted};
use crate::reading::Reading;
use crate::{Format, pages};

/// Reads the format that the root element names, which must be `format` if that is given.
pub(crate) fn read(text: &str, format: Option<Format>) -> Result<Reading> {
    let document = parse::parse(text)?;
    let root = document.root_element();
    match (root.tag_name().name(), format) {
        ("graphml", None | Some(Format::GraphMl)) => graphml::read(root),
        ("gexf", None | Some(Format::Gexf)) => gexf::read(root),
        ("mxfile" | "mxGraphModel", None) => pages::read(text, Format::Drawio, drawio::revise),
        (_, None) if bpmn::is_root(root) => pages::read(text, Format::Bpmn, bpmn::revise),
        (name, Some(format)) => Err(error(root, format!("this is not {format}: its root is {}", quoted(name)))),
        (name, None) => Err(error(
            root,
            format!("this XML is neither GraphML nor GEXF, draw.io or BPMN: its root is {}", quoted(name)),
        )),
    }
}
