//! An editor's file as a list of pages: reading it, and finishing each page against its match in a previous file.

use relayout_graph::Graph;

use crate::error::{FormatError, Result};
use crate::format::Format;
use crate::patch::Patch;
use crate::reading::{Reading, Writer};
use crate::sheet::{self, Brief, Draw, Page, Revise, Sheet};

/// Writes a drawing of the first page that has shapes.
struct FirstPage(Revise);

impl Writer for FirstPage {
    fn write(&self, text: &str, _: &Graph, drawing: &Graph, patch: &mut Patch) {
        let mut is_due = true;
        let mut visit = |page: &Sheet| {
            (!page.shapes.is_empty() && std::mem::take(&mut is_due)).then(|| sheet::adopt(page, drawing)).transpose()
        };
        // This text has been read before, so there is no fault in it.
        drop((self.0)(text, None, &mut visit, patch));
    }
}

pub(crate) fn sheets(text: &str, previous: Option<&str>, revise: Revise) -> Result<(Vec<Sheet>, Vec<FormatError>)> {
    let mut sheets = Vec::new();
    let mut collect = |page: &Sheet| {
        sheets.push(page.clone());
        Ok(None)
    };
    let warnings = revise(text, previous, &mut collect, &mut Patch::default())?;
    Ok((sheets, warnings))
}

pub(crate) fn read(text: &str, format: Format, revise: Revise) -> Result<Reading> {
    let (sheets, warnings) = sheets(text, None, revise)?;
    let graph =
        sheets.iter().find(|page| !page.shapes.is_empty()).map_or(Ok(Graph::new_directed()), sheet::graph_of)?;
    Ok(Reading {
        format,
        graph,
        warnings,
        writer: Some(Box::new(FirstPage(revise))),
        estimates: Vec::new(),
        names: Vec::new(),
    })
}

/// The previous state of a page: by its id, else by its name, else the only one.
fn earlier<'a>(page: &Sheet, own: &[Sheet], previous: &'a [Sheet]) -> Option<&'a Sheet> {
    let has_id = |other: &Sheet, id: &Option<String>| id.is_some() && other.id == *id;
    let shared = |other: &&Sheet| {
        let ids: hashbrown::HashSet<&str> = other.shapes.iter().map(|shape| shape.id.as_str()).collect();
        page.shapes.iter().filter(|shape| ids.contains(shape.id.as_str())).count()
    };
    // Copies of a page may have one id or one name, so the contents decide among those.
    let best = |mut found: Vec<&'a Sheet>| {
        if found.len() > 1 { found.into_iter().rev().max_by_key(shared) } else { found.pop() }
    };
    let left = || previous.iter().filter(|other| !own.iter().any(|each| has_id(each, &other.id)));
    best(previous.iter().filter(|other| has_id(other, &page.id)).collect())
        .or_else(|| {
            best(left().filter(|other| other.name == page.name).collect())
                .filter(|other| other.name.is_some() || shared(other) > 0)
        })
        .or_else(|| left().next().filter(|_| own.len() == 1 && previous.len() == 1))
}

/// A previous file.
pub(crate) struct Previous<'a> {
    pub(crate) sheets: Vec<Sheet>,
    /// Its text, if it is in the same format.
    pub(crate) text: Option<&'a str>,
}

/// Finishes every page, and returns the new text.
pub(crate) fn finish(
    text: &str,
    revise: Revise,
    previous: Option<&Previous<'_>>,
    brief: &Brief<'_>,
    draw: &mut Draw<'_>,
) -> Result<(String, Vec<Page>)> {
    let own = if previous.is_some() { sheets(text, None, revise)?.0 } else { Vec::new() };
    let (mut pages, mut patch) = (Vec::new(), Patch::default());
    let mut visit = |page: &Sheet| {
        let earlier = previous.and_then(|previous| match previous.text {
            Some(_) => earlier(page, &own, &previous.sheets),
            None => previous.sheets.first().filter(|_| pages.is_empty()),
        });
        // A previous page without geometry has nothing to keep close to.
        let earlier = earlier.filter(|earlier| (0..earlier.shapes.len()).any(|shape| earlier.corner(shape).is_some()));
        let (finished, outcome) = sheet::finish(page, earlier, brief, draw)?;
        pages.extend((!page.shapes.is_empty() || !outcome.before.nodes().is_empty()).then_some(outcome));
        Ok(Some(finished))
    };
    revise(text, previous.and_then(|previous| previous.text), &mut visit, &mut patch)?;
    Ok((patch.apply(text), pages))
}
