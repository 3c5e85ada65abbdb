use crate::{Point, Size};

/// The largest coordinate or extent. Beyond it, neighbouring whole numbers are barely told apart.
pub const MAX_COORDINATE: f64 = 1e15;

/// False for NaN too.
fn in_range(value: f64) -> bool {
    value.abs() <= MAX_COORDINATE
}

pub(crate) fn point_in_range(point: Point) -> bool {
    in_range(point.x) && in_range(point.y)
}

pub(crate) fn size_in_range(size: Size) -> bool {
    [size.width, size.height].into_iter().all(|extent| in_range(extent) && extent >= 0.0)
}

/// Why a graph is not valid.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the messages say what the fields are")]
pub enum GraphError {
    #[error("two nodes have the id {id:?}")]
    DuplicateId { id: String },
    #[error("no node has the id {id:?}")]
    UnknownNode { id: String },
    #[error("node {id:?} has the parent {parent:?}, and no node has that id")]
    UnknownParent { id: String, parent: String },
    #[error("groups contain each other: {}", cycle(ids))]
    ParentCycle { ids: Vec<String> },
    #[error("node {id:?} is at ({:?}, {:?}): coordinates must be finite and within ±1e15", position.x, position.y)]
    BadPosition { id: String, position: Point },
    #[error("node {id:?} has the size {:?} × {:?}: sizes must be from 0 to 1e15", size.width, size.height)]
    BadSize { id: String, size: Size },
    #[error("the edge from {from:?} to {to:?} has the weight {weight}: weights must be finite and not negative")]
    BadWeight { from: String, to: String, weight: f64 },
    #[error("the edge from {from:?} to {to:?} has a bend that is not finite and within ±1e15")]
    BadBend { from: String, to: String },
    #[error("the port {port:?} of node {id:?} has an offset that is not finite and within ±1e15")]
    BadPort { id: String, port: String },
    #[error("the label of the edge from {from:?} to {to:?} needs a size from 0 to 1e15 and a position within ±1e15")]
    BadLabel { from: String, to: String },
}

fn cycle(ids: &[String]) -> String {
    const SHOWN: usize = 12;
    let mut names: Vec<String> = ids.iter().take(SHOWN).map(|id| format!("{id:?}")).collect();
    if ids.len() > SHOWN {
        names.push(format!("{} more", ids.len() - SHOWN));
    }
    names.extend(ids.first().map(|id| format!("{id:?}")));
    names.join(" in ")
}
