use std::ops::ControlFlow;

use relayout_formats::{Brief, Pass};

use crate::{
    Document, Error, FormatError, Graph, Observer, Options, Prefer, Progress, Report, Scope, relayout_observed, summing,
};

/// Why [`relayout_document`] failed.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum DocumentError {
    /// The drawing cannot be written into the file.
    #[error(transparent)]
    Format(#[from] FormatError),
    /// The engine refused the graph or the options.
    #[error(transparent)]
    Layout(#[from] Error),
}

/// The result of [`relayout_document`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Redrawn {
    /// The new file, in the format and the encoding of the old.
    pub bytes: Vec<u8>,
    /// Whether anything was placed, moved, routed or taken out of the file.
    pub differs: bool,
    /// What happened, on all pages together.
    pub report: Report,
    /// The shapes that were taken as new although the file gives them a position, since that was plainly none.
    pub unplaced: Vec<String>,
    /// For each page that has shapes, the drawing that it was kept close to and the one that it has now.
    pub pages: Vec<(Graph, Graph)>,
}

/// Redraws a whole file. In the file of a diagram editor that is every page, with its labels, notes and routes.
///
/// Without `previous`, a shape is new if it has no geometry, if [`Options::new`] names it, or if it was plainly never
/// placed. For DOT and React Flow call [`Document::inherit_sizes`] first, and for the files of yEd and igraph
/// [`Document::renumber_like`] before that.
///
/// ```
/// use relayout::{Document, relayout_document};
///
/// let text = r#"<definitions><process id="p"><task id="a"/><task id="b"/>
///   <sequenceFlow id="f" sourceRef="a" targetRef="b"/></process></definitions>"#;
/// let document = Document::read(text.into(), &Default::default())?;
/// let redrawn = relayout_document(None, &document, &Default::default())?;
/// assert_eq!(String::from_utf8(redrawn.bytes)?.matches("<dc:Bounds").count(), 2);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn relayout_document(
    previous: Option<&Document>,
    document: &Document,
    options: &Options,
) -> Result<Redrawn, DocumentError> {
    relayout_document_observed(previous, document, options, &mut |_: &Progress<'_>| ControlFlow::Continue(()))
}

/// Like [`relayout_document`], with an observer that sees the steps of every page and may cancel.
pub fn relayout_document_observed(
    previous: Option<&Document>,
    document: &Document,
    options: &Options,
    observer: &mut dyn Observer,
) -> Result<Redrawn, DocumentError> {
    if !document.is_diagram() {
        let before = previous.map(Document::graph);
        let outcome = relayout_observed(before, document.graph(), options, observer)?;
        let (bytes, differs) = (document.write(&outcome.drawing)?, outcome.drawing != *document.graph());
        let pages = vec![(before.unwrap_or(document.graph()).clone(), outcome.drawing)];
        return Ok(Redrawn { bytes, differs, report: outcome.report, unplaced: Vec::new(), pages });
    }
    options.validate()?;
    for (option, names) in [("pin", &options.pin), ("new", &options.new)] {
        if let Some((id, _)) = names.iter().zip(document.knows(names)?).find(|(_, is_known)| !is_known) {
            return Err(Error::UnknownId { option, id: id.clone() }.into());
        }
    }
    let prefers_graph = options.prefer == Prefer::Graph;
    let brief =
        Brief { new: &options.new, pin: &options.pin, prefers_graph, edges: options.edges, trusts_origin: false };
    let (mut report, mut failure) = (Report::default(), None);
    let mut draw = |pass: Pass, before: Option<&Graph>, graph: &Graph| {
        let outcome = relayout_observed(before, graph, &options_for(pass, options), observer);
        let outcome = outcome.map_err(|error| failure = Some(error)).ok()?;
        summing::add_work(&mut report, outcome.report, pass);
        Some(outcome.drawing)
    };
    let finished = document.finish(previous, &brief, &mut draw);
    let (bytes, differs, pages) = failure.map_or(finished.map_err(DocumentError::from), |error| Err(error.into()))?;
    pages.iter().for_each(|page| summing::add_difference(&mut report, &page.before, &page.after));
    let unplaced = pages.iter().flat_map(|page| page.unplaced.clone()).collect();
    Ok(Redrawn {
        bytes,
        differs,
        report,
        unplaced,
        pages: pages.into_iter().map(|page| (page.before, page.after)).collect(),
    })
}

fn options_for(pass: Pass, asked: &Options) -> Options {
    let mut options = asked.clone();
    // The pages have taken these into account already.
    (options.pin, options.new) = Default::default();
    match pass {
        Pass::Main => {}
        Pass::Part => (options.bounds, options.hints) = Default::default(),
        Pass::Settle => {
            (options.prefer, options.scope, options.close_gaps) = (Prefer::Graph, Scope::New, false);
            (options.preset, options.best_of) = (Default::default(), 1);
        }
    }
    options
}
