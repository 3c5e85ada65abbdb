//! Keeps nodes that line up in line, in a drawing that is not made of rows throughout.

use relayout_graph::{Rect, Size};

use crate::axis::OnAxis;
use crate::change::Scene;
use crate::model::Slot;
use crate::style::Lock;

/// Nodes are in line to within this many units. It is far less than a rounded coordinate's last digit.
const TOLERANCE: f64 = 1e-5;

/// How many nodes make a line that is unlikely to be chance.
const LINE: usize = 3;

/// How many of a vertex's links are looked at.
const LINKS: usize = 24;

/// The vertices within two hops that stand where the previous drawing had them.
fn relatives(scene: &Scene, slot: Slot) -> Vec<Slot> {
    let near = |from: Slot| scene[from].links.iter().take(LINKS).map(|link| link.to);
    let all = near(slot).flat_map(|to| near(to).chain([to]));
    let mut relatives: Vec<Slot> = all.filter(|&each| each != slot && scene.state(each).home.is_some()).collect();
    relatives.sort_unstable();
    relatives.dedup();
    relatives
}

/// What each coordinate of a vertex must keep to. An old one stays on a line of its relatives or of the nodes beside
/// it, and a new leaf joins the line of most of its siblings.
pub(crate) fn alignment(scene: &Scene, slot: Slot) -> [Lock; 2] {
    let (style, vertex) = (&scene.style, scene.state(slot));
    if !style.aligns || scene.kept() < LINE || vertex.is_group() {
        return [Lock::Usual; 2];
    }
    let mut others = relatives(scene, slot);
    if let Some(home) = vertex.home.filter(|_| vertex.links.is_empty()) {
        let reach = Size::new(vertex.size.width + 4.0 * style.unit, vertex.size.height + 4.0 * style.unit);
        let few = scene.all_vertices_in(Rect::around(home, reach), |each| {
            others.extend((each != slot).then_some(each));
            others.len() < 256
        });
        others.retain(|_| few);
    }
    let tolerance = TOLERANCE * style.unit;
    let locks = [0, 1].map(|axis| {
        let values = others.iter().filter_map(|&each| Some(scene.state(each).home?.on(axis)));
        let level = |value: f64| values.clone().filter(|other| (other - value).abs() <= tolerance).count();
        match vertex.home {
            // Among layers a new leaf was put into the one next to its neighbour, and stays if siblings are there.
            None if style.flow.is_some_and(|heading| heading.axis == axis) && style.lines[axis].is_some() => {
                Some(vertex.at.on(axis)).filter(|&value| vertex.placed && vertex.links.len() == 1 && level(value) > 0)
            }
            Some(home)
                if style.lines[axis].as_ref().is_some_and(|lines| lines.holds(home.on(axis), vertex.size.on(axis))) =>
            {
                Some(home.on(axis))
            }
            Some(home) => (level(home.on(axis)) + 1 >= LINE).then(|| home.on(axis)),
            None if vertex.links.len() == 1 => {
                let parent = scene[vertex.links[0].to].at.on(axis);
                values
                    .clone()
                    .filter(|&value| value != parent && level(value) >= LINE.max(others.len() / 2))
                    .reduce(f64::min)
            }
            None => None,
        }
    });
    // A node at the meeting of two lines keeps to one of them at least: the layer, or else the row.
    match locks {
        [Some(x), _] if style.flow.is_some_and(|heading| heading.axis == 0) => [Lock::Fixed(x), Lock::Usual],
        [_, Some(y)] => [Lock::Usual, Lock::Fixed(y)],
        [Some(x), None] => [Lock::Fixed(x), Lock::Usual],
        [None, None] => [Lock::Usual; 2],
    }
}
