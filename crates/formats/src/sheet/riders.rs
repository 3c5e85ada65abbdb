//! Shapes that sit on the border of another: their places, and the room that they take.

use std::collections::BTreeMap;

use relayout_graph::{Point, Rect, Side, Size};

use super::model::{Role, Seat, Sheet};

/// The share of its side at which a boundary event likes to sit. The middle is left for a flow.
const LIKED: f64 = 0.75;
/// The room wanted between two riders.
const ROOM: f64 = 4.0;
/// The places that are tried along a side.
const PLACES: u32 = 40;

fn extent(size: Size, side: Side) -> f64 {
    if side.is_horizontal() { size.width } else { size.height }
}

/// The centre of an attached shape, from the centre of its parent, and the side that it is nearest to.
pub(super) fn bearing(sheet: &Sheet, rider: usize) -> Option<(Point, Side)> {
    let (own, host) = (&sheet.shapes[rider], sheet.shapes[sheet.shapes[rider].parent?].size);
    let offset = own.corner? + Point::new(own.size.width - host.width, own.size.height - host.height) * 0.5;
    Some((offset, Side::nearest(offset, host)))
}

fn put(sheet: &mut Sheet, rider: usize, host: Size, Seat { side, straddles }: Seat, at: f64) {
    let size = sheet.shapes[rider].size;
    let out = if straddles { 0.0 } else { 0.5 };
    let foot = relayout_graph::Outline::Box.entry(Rect::new(0.0, 0.0, host.width, host.height), side, at);
    let Point { x, y } = side.normal();
    let corner = foot + Point::new((x * out - 0.5) * size.width, (y * out - 0.5) * size.height);
    let along = |value: f64, is_along: bool| if is_along { (2.0 * value).round() / 2.0 } else { value };
    sheet.shapes[rider].corner =
        Some(Point::new(along(corner.x, side.is_horizontal()), along(corner.y, !side.is_horizontal())));
}

/// Gives each of these riders a place on its host, in place of any that it has.
pub(super) fn seat(sheet: &mut Sheet, riders: &[usize]) {
    let mut waiting: BTreeMap<(usize, Side), Vec<(usize, Seat)>> = BTreeMap::new();
    for &rider in riders {
        if let (Role::Rider(seat), Some(host)) = (sheet.shapes[rider].role, sheet.shapes[rider].parent) {
            sheet.shapes[rider].corner = None;
            waiting.entry((host, seat.side)).or_default().push((rider, seat));
        }
    }
    if waiting.is_empty() {
        return;
    }
    // The middle and the width of all that is on each side of each host.
    let mut taken: BTreeMap<(usize, Side), Vec<(f64, f64)>> = BTreeMap::new();
    for (rider, shape) in sheet.shapes.iter().enumerate().filter(|(_, shape)| matches!(shape.role, Role::Rider(_))) {
        if let (Some(host), Some((offset, side))) = (shape.parent, bearing(sheet, rider)) {
            let middle = extent(Size::new(offset.x, offset.y), side) + extent(sheet.shapes[host].size, side) / 2.0;
            taken.entry((host, side)).or_default().push((middle, extent(shape.size, side)));
        }
    }
    for ((host, side), riders) in waiting {
        let size = sheet.shapes[host].size;
        let (length, is_vacant) = (extent(size, side), !taken.contains_key(&(host, side)));
        for (turn, &(rider, seat)) in riders.iter().enumerate() {
            let width = extent(sheet.shapes[rider].size, side);
            let best = |side: Side| {
                let others = taken.get(&(host, side)).map_or(&[][..], Vec::as_slice);
                let room = |at: f64| {
                    others.iter().map(|(other, wide)| (at - other).abs() - (wide + width) / 2.0).fold(ROOM, f64::min)
                };
                let places = (PLACES / 10..=PLACES - PLACES / 10)
                    .map(|step| (length * f64::from(step) / f64::from(PLACES)).round());
                let score = |at: f64| room(at) - 1e-3 * (at / length.max(1.0) - LIKED).abs();
                places.map(|at| (score(at), side, at)).max_by(|a, b| a.0.total_cmp(&b.0)).unwrap_or((0.0, side, 0.0))
            };
            let (_, side, at) = match seat.straddles {
                false if is_vacant => (0.0, side, length * (turn + 1) as f64 / (riders.len() + 1) as f64),
                true if best(side).0 < 0.0 && best(side.opposite()).0 > best(side).0 => best(side.opposite()),
                _ => best(side),
            };
            taken.entry((host, side)).or_default().push((at, width));
            put(sheet, rider, size, Seat { side, ..seat }, at);
        }
    }
}

/// Widens the halo of each host to hold its riders.
pub(super) fn widen_halos(sheet: &mut Sheet) {
    for rider in 0..sheet.shapes.len() {
        let own = &sheet.shapes[rider];
        let (Role::Rider(_), Some(host), Some((offset, side))) = (own.role, own.parent, bearing(sheet, rider)) else {
            continue;
        };
        let (size, host) = (own.size, &mut sheet.shapes[host]);
        let reach = |offset: f64, own: f64, host: f64| (offset.abs() + (own - host) / 2.0).min(own).ceil();
        if side.is_horizontal() {
            host.halo.height = host.halo.height.max(reach(offset.y, size.height, host.size.height));
        } else {
            host.halo.width = host.halo.width.max(reach(offset.x, size.width, host.size.width));
        }
    }
}

/// Keeps riders on their sides where a host has another box in `now` than in `before`. Along a side that has only grown
/// they stay where they are on the page.
pub(super) fn follow(before: &Sheet, now: &mut Sheet) {
    for rider in 0..now.shapes.len() {
        let (Role::Rider(_), Some(host)) = (now.shapes[rider].role, now.shapes[rider].parent) else { continue };
        let is_kept =
            before.shapes[rider].corner == now.shapes[rider].corner && before.shapes[rider].parent == Some(host);
        let (old, new) = (before.shapes[host].size, now.shapes[host].size);
        let (Some((_, side)), Some(corner), true) =
            (bearing(before, rider), now.shapes[rider].corner, is_kept && old != new)
        else {
            continue;
        };
        let moved = before.corner(host).zip(now.corner(host)).map_or(Point::default(), |(from, to)| to - from);
        let size = now.shapes[rider].size;
        let along = |at: f64, own: f64, moved: f64, old: f64, new: f64| {
            let has_grown = moved <= 0.0 && moved + new >= old;
            if has_grown { at - moved } else { at.min(new - own / 2.0) }
        };
        let x = along(corner.x, size.width, moved.x, old.width, new.width);
        let y = along(corner.y, size.height, moved.y, old.height, new.height);
        now.shapes[rider].corner = Some(match side {
            Side::Top => Point::new(x, corner.y),
            Side::Bottom => Point::new(x, corner.y + new.height - old.height),
            Side::Left => Point::new(corner.x, y),
            Side::Right => Point::new(corner.x + new.width - old.width, y),
        });
    }
}
