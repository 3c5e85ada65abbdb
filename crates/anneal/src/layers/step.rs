//! Whether a run is one for layers, and the run itself.

use std::cell::RefCell;

use relayout_graph::{Direction, EdgeStyle, Point, Rect};
use relayout_layers::{Course, Drawing, Host, Settings, draw, has_layers, has_meant_layers};

use super::diagram::{Extract, is_lengthened, is_reordered};
use super::orientation::Orientation;
use super::sides::sides;
use super::store::{store, written};
use super::window::{Needs, SMALL, Window};
use crate::change::{Hold, Scene};
use crate::config::{Config, FirstPlaces};
use crate::model::Slot;
use crate::options::{Flow, Scope};
use crate::report::{Report, StopReason, TermCost};
use crate::stop::Stop;

/// In a drawing of points, neighbours in a layer stand this many units apart.
const POINT_GAP: f64 = 0.45;

struct Caller<'a, 'b> {
    scene: &'a Scene,
    extract: &'a Extract,
    orientation: Orientation,
    stop: RefCell<&'a mut Stop<'b>>,
}

impl Host for Caller<'_, '_> {
    fn is_late(&self) -> bool {
        self.stop.borrow_mut().is_due().is_some()
    }

    fn round(&self, node: usize, centre: Point) -> Point {
        let (orientation, slot) = (self.orientation, self.extract.leaves.get(node));
        slot.map_or(centre, |&slot| {
            orientation.point(written(self.scene, slot, orientation.point_back(centre), orientation.0.axis))
        })
    }
}

fn settings(scene: &Scene, config: &Config, orientation: Orientation) -> Settings {
    let (style, conventions) = (&scene.style, &scene.conventions);
    let gap = if style.typical.is_point() { POINT_GAP * style.unit } else { style.gap };
    // In a wide drawing most edges run far sideways, and say nothing of its scale.
    let scale = match style.typical.is_point() {
        true => style.lines[orientation.0.axis].as_ref().map_or(style.unit, |lines| 2.0 * lines.pitch),
        false => 1.5 * style.typical.width.max(style.typical.height) + 2.0 * gap,
    };
    let mut settings = Settings::new(style.unit.min(scale), gap);
    // Points that are nearer than a share of the unit overlap, whatever gap is asked for.
    settings.node_gap = config
        .style
        .gap
        .or(conventions.node_gap)
        .map(|asked| if style.typical.is_point() { asked.max(gap) } else { asked });
    let by_length = config.style.edge_length.filter(|&length| length > 0.0 && scene.is_blank());
    let by_length = by_length.map(|length| (length - orientation.size(style.typical).height).max(gap));
    settings.layer_gap = conventions.layer_gap.or(by_length);
    // Evenly spaced boxes are on many grids by chance.
    let is_meant = |step: f64| settings.node_gap.is_none() && step <= 1.5 * gap;
    settings.step = style
        .lattice
        .as_ref()
        .filter(|lattice| lattice.is_forced || is_meant(lattice.step))
        .map(|lattice| lattice.step);
    settings.bounds = style.bounds.map(|bounds| orientation.rect(bounds.inflate(-style.quantum())));
    // A drawing from nothing goes into the middle of its bounds or of the drawing that it replaces, or starts at (0, 0).
    let middle = style.bounds.or(scene.extent()).map(Rect::centre);
    settings.origin = orientation.point(middle.unwrap_or_default());
    settings.pivot =
        if middle.is_some() { Point::new(0.5, 0.5) } else { Point::new(0.0, f64::from(orientation.0.sign < 0.0)) };
    settings.hold = config.stability / (1.0 - config.stability).max(0.01);
    (settings.effort, settings.seed) = (config.effort, config.seed);
    (settings.tidies, settings.closes_gaps) =
        (config.scope == Scope::All, config.close_gaps && scene.removed_count() > 0);
    settings
}

/// The vertices whose change bears on layers. A drag does not: it only needs room.
fn seeds(scene: &Scene, orientation: Orientation) -> Vec<Slot> {
    let mut seeds = scene.changed(|vertex| {
        let is_resized = vertex.is_resized() || vertex.hold == Some(Hold::Renamed);
        !vertex.placed || vertex.gained + vertex.lost > 0 || (is_resized && !vertex.is_dragged())
    });
    seeds.extend(scene.restated());
    let revised = scene.changed_edges().filter(|&edge| scene.edge_before(edge).is_some());
    seeds.extend(revised.clone().filter(|&edge| is_lengthened(scene, edge)).flat_map(|edge| scene.edge(edge).ends));
    let ends = scene.sorted(revised.flat_map(|edge| scene.edge(edge).ends).chain(scene.with_new_ports()));
    seeds.extend(ends.into_iter().filter(|&slot| is_reordered(scene, orientation, slot)));
    scene.sorted(seeds)
}

/// The leaves that a drawing moves, and the places at which it puts leaves and long edges.
fn effects(scene: &Scene, orientation: Orientation, extract: &Extract, drawing: &Drawing) -> (Vec<Slot>, Vec<Rect>) {
    let (mut moved, mut sites) = (Vec::new(), Vec::new());
    for (&slot, &centre) in extract.leaves.iter().zip(&drawing.centres) {
        if !scene[slot].placed || scene[slot].at != orientation.point_back(centre) {
            moved.push(slot);
            sites.push(Rect::around(orientation.point_back(centre), scene[slot].size));
        }
    }
    for course in &drawing.courses {
        let Course::New(points) = course else { continue };
        let steep = points
            .windows(2)
            .map(|leg| Rect::spanning(leg[0], leg[1]))
            .filter(|leg| leg.size().height > scene.style.pitch(orientation.0));
        sites.extend(steep.map(|leg| orientation.rect_back(leg)));
    }
    (moved, sites)
}

fn terms(crossings: f64, coordinates: f64) -> Vec<TermCost> {
    [("crossings", crossings), ("coordinates", coordinates)]
        .map(|(name, cost)| TermCost { name: name.to_owned(), cost })
        .into()
}

/// Draws each side of a two-sided tree that has changed, if its sides have layers.
fn draw_sides(scene: &mut Scene, config: &Config, stop: &mut Stop<'_>) -> Option<Report> {
    let is_wanted = scene.directed && scene.is_kept_by_hand(config) && config.scope == Scope::Near;
    (is_wanted && config.style.flow == Flow::Auto).then_some(())?;
    // The orientation only matters to the order of ports, which a side reads again in its own.
    let seeds = seeds(scene, Orientation(Direction::Right.into()));
    let sides = sides(scene, &seeds)?;
    let side = |(orientation, window): (Orientation, Window)| {
        let (extract, settings) =
            (Extract::new(scene, config, orientation, &window, true), settings(scene, config, orientation));
        has_layers(&extract.diagram.previous.boxes, settings.unit).then_some((orientation, extract, settings))
    };
    let sides: Vec<_> = sides.into_iter().map(side).collect::<Option<_>>()?;
    let (mut report, mut costs) = (Report { stop: StopReason::Cooled, ..Report::default() }, [0.0; 2]);
    for (orientation, extract, settings) in sides {
        let drawing = draw(
            &extract.diagram,
            &settings,
            &Caller { scene, extract: &extract, orientation, stop: RefCell::new(stop) },
        );
        (report.tried, report.accepted) = (report.tried + drawing.tried, report.accepted + drawing.accepted);
        costs = [costs[0] + drawing.crossings as f64, costs[1] + drawing.cost];
        store(scene, orientation, &extract, drawing, config.terms.is_empty());
    }
    scene.note_layers();
    Some(Report { terms: terms(costs[0], costs[1]), ..report })
}

/// Gives every vertex its place, if the drawing has layers or is to get them. Returns the search's part of the report.
pub(crate) fn draw_in_layers(scene: &mut Scene, config: &Config, stop: &mut Stop<'_>) -> Option<Report> {
    (scene.style.aligns && config.first_places == FirstPlaces::Informed).then_some(())?;
    let Some(orientation) = scene.style.flow.map(Orientation) else { return draw_sides(scene, config, stop) };
    let (seeds, is_blank, tidies) = (seeds(scene, orientation), scene.is_blank(), config.scope == Scope::All);
    let closes_gaps = config.close_gaps && scene.removed_count() > 0;
    if (config.scope == Scope::New && !is_blank)
        || (seeds.is_empty() && !tidies && !closes_gaps)
        || scene.slots().next().is_none()
    {
        return None;
    }
    let is_in_lane = |slot: &Slot| scene.ancestors(*slot).chain([*slot]).any(|each| scene[each].is_lane());
    if !is_blank && !tidies && seeds.iter().any(is_in_lane) {
        return None;
    }
    if is_blank {
        scene.style.forget_drawing();
    }
    let mut settings = settings(scene, config, orientation);
    let mut needs = None;
    if scene.len() > SMALL && !is_blank && !tidies && !closes_gaps {
        // New nodes that have nothing to be near go to the nearest free place, as in any drawing.
        needs = Some(Needs::of_change(scene, orientation, &seeds)?);
    }
    let may_be_a_persons = scene.is_kept_by_hand(config)
        && !config.states_flow()
        && scene.style.edges != Some(EdgeStyle::Polyline)
        && !seeds.iter().any(|&slot| is_reordered(scene, orientation, slot));
    let mut report = Report::default();
    loop {
        let window = needs.as_ref().and_then(|needs| needs.window(scene)).unwrap_or_else(|| Window::whole(scene));
        let mut extract = Extract::new(scene, config, orientation, &window, !is_blank);
        let (previous, on_grid) = (&extract.diagram.previous, scene.style.lattice.is_some());
        // Groups that have all closed leave no layer to keep to.
        let is_anchored = extract.diagram.nodes.iter().any(|node| node.was.is_some())
            || extract.diagram.groups.iter().any(|group| group.before.is_some());
        if !(is_anchored || is_blank || tidies)
            || !has_layers(&previous.boxes, settings.unit)
            || (may_be_a_persons && !has_meant_layers(previous, settings.unit, on_grid))
        {
            config.forces_flow.then_some(())?;
            extract = Extract::new(scene, config, orientation, &window, false);
        }
        settings.compares_orders = needs.as_ref().is_none_or(|needs| needs.round == 0);
        let drawing = draw(
            &extract.diagram,
            &settings,
            &Caller { scene, extract: &extract, orientation, stop: RefCell::new(stop) },
        );
        (report.tried, report.accepted) = (report.tried + drawing.tried, report.accepted + drawing.accepted);
        if let Some(needs) = needs.as_mut().filter(|_| !window.is_whole()) {
            let (moved, sites) = effects(scene, orientation, &extract, &drawing);
            if !needs.accept(scene, &window, &moved, sites, drawing.is_cramped) {
                continue;
            }
        }
        report.terms = terms(drawing.crossings as f64, drawing.cost);
        store(scene, orientation, &extract, drawing, config.terms.is_empty());
        if window.is_whole() {
            let leaves: Vec<_> = extract.leaves.iter().map(|&slot| (scene[slot].at, scene[slot].size)).collect();
            scene.style.find_lines(&leaves);
        }
        scene.note_layers();
        report.stop = StopReason::Cooled;
        return Some(report);
    }
}
