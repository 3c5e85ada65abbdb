//! BPMN 2.0. A file has a model, which says what there is, and a diagram interchange, whose planes say where it is drawn.
//! Only the interchange is ever written.

mod export;
mod model;
mod plan;
mod read;
mod write;

pub(crate) use self::export::{box_size, skeleton};
use self::model::Model;
use super::element::error;
use super::parse::parse;
use crate::error::{FormatError, Result, quoted};
use crate::patch::Patch;
use crate::sheet::Visit;

pub(crate) fn revise(
    text: &str,
    previous: Option<&str>,
    visit: &mut Visit<'_>,
    patch: &mut Patch,
) -> Result<Vec<FormatError>> {
    let (document, earlier) = (parse(text)?, previous.map(parse).transpose()?);
    let root = document.root_element();
    if !is_root(root) {
        return Err(error(root, format!("this is not bpmn: its root is {}", quoted(root.tag_name().name()))));
    }
    let (model, earlier) = (Model::of(root), earlier.as_ref().map(|document| Model::of(document.root_element())));
    let plan = plan::plan(&model, earlier.as_ref());
    let (mut writer, mut warnings) = (write::Writer::new(&model), Vec::new());
    for plane in &plan.planes {
        let page = read::page(&model, plane, &mut warnings)?;
        if let Some(finished) = visit(&page.sheet)? {
            writer.plane(plane, &page, &finished, patch)?;
        }
    }
    writer.finish(&plan.lost, patch);
    Ok(warnings)
}

/// WSDL and DMN have a root of the same name.
pub(super) fn is_root(root: super::element::Element<'_>) -> bool {
    root.tag_name().name() == "definitions" && root.tag_name().namespace().is_none_or(|uri| uri.contains("BPMN"))
}
