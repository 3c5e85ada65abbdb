//! Fills in the report from the marks of a scene.

use relayout_graph::{MAX_COORDINATE, Rect, Size};

use crate::change::Scene;
use crate::error::Error;
use crate::report::{Move, Placement, Report, WarningKind};

/// What can be reported before anything moves.
pub(super) fn preface(scene: &Scene) -> Report {
    let loose = scene.changed(|vertex| vertex.pinned && !vertex.placed);
    Report {
        unit: scene.style.unit,
        changed: !scene.changed(|vertex| vertex.is_seed()).is_empty() || scene.removed_count() > 0,
        warnings: Vec::from_iter((!loose.is_empty()).then(|| scene.warning(WarningKind::PinWithoutPosition, loose))),
        ..Report::default()
    }
}

/// Refuses a drawing that could not be read again.
pub(super) fn check_range(scene: &Scene) -> Result<(), Error> {
    let is_in_range = |numbers: [f64; 4]| numbers.iter().all(|number| number.abs() <= MAX_COORDINATE);
    let far = scene.changed(|vertex| !is_in_range([vertex.at.x, vertex.at.y, vertex.size.width, vertex.size.height]));
    far.first().map_or(Ok(()), |&slot| Err(Error::TooFar { id: scene[slot].id.clone() }))
}

/// Adds who came, went and moved.
pub(super) fn summarise(scene: &mut Scene, mut report: Report) -> Report {
    report.kept = scene.kept();
    report.removed = scene.removed().into_iter().map(|slot| scene[slot].id.clone()).collect();
    for slot in scene.changed(|vertex| vertex.differs()) {
        let (vertex, id) = (scene.state(slot), || scene[slot].id.clone());
        let (to, extent) = (vertex.at, vertex.size);
        let size = Some(extent).filter(|size| *size != Size::default());
        match vertex.before {
            None => report.added.push(Placement { id: id(), to, size }),
            Some((from, old)) if from != to || (vertex.is_group() && Rect::around(from, old) != vertex.rect()) => {
                report.moved.push(Move { id: id(), from, to, size });
            }
            Some(_) => {}
        }
        if !vertex.is_group() {
            scene.style.occupy(to, extent);
        }
    }
    report
}
