//! The steps that finish an edit of a page, in order.

use relayout_graph::{EdgeStyle, Graph, Point, Rect, Side, Size};

use super::clutter::Clutter;
use super::compose::{Frozen, compose, given_up, stack_pools};
use super::course::{in_order, trace};
use super::mend::Mender;
use super::merge::{Change, merge};
use super::model::{Link, Role, Sheet};
use super::task::{Brief, Draw, Page, Pass};
use super::view::View;
use super::{captions, frames, join, nest, riders, satellites};
use crate::error::Result;

/// A page keeps to a grid if this share of its steps are on it.
const ON_GRID: f64 = 0.75;

/// Finishes the edit of a page: places what is new, keeps what is old, and routes what needs it.
pub(crate) fn finish(
    file: &Sheet,
    previous: Option<&Sheet>,
    brief: &Brief<'_>,
    draw: &mut Draw<'_>,
) -> Result<(Sheet, Page)> {
    let Change { old, now, unplaced } = merge(file, previous, brief);
    let mut work = Work::new(old, now, brief.prefers_graph);
    join::join(&mut work.now);
    work.set_aside();
    work.draw(draw)?;
    let (before, sheet) = work.close(file, brief.edges);
    let unplaced = unplaced.into_iter().map(|shape| file.shapes[shape].id.clone()).collect();
    let page = Page { before: shown(&before)?, after: shown(&sheet)?, unplaced };
    Ok((sheet, page))
}

/// The graph of a page, just as its file has it.
pub(crate) fn graph_of(file: &Sheet) -> Result<Graph> {
    Ok(View::of(&Work::plain(file).now)?.graph)
}

/// The page with the positions and routes of a drawing of [`graph_of`].
pub(crate) fn adopt(file: &Sheet, drawing: &Graph) -> Result<Sheet> {
    let mut work = Work::plain(file);
    let view = View::of(&work.now)?;
    work.absorb(&view, drawing);
    Ok(work.close(file, None).1)
}

/// A page for reports and pictures, with all its links, and its boundary events as nodes.
fn shown(sheet: &Sheet) -> Result<Graph> {
    let mut plain = sheet.clone();
    for (index, shape) in plain.shapes.iter_mut().enumerate() {
        if matches!(shape.role, Role::Rider(seat) if seat.straddles) {
            (shape.role, shape.corner) = (Role::Step, sheet.corner(index));
            shape.parent = sheet.shapes[sheet.body(index)].parent;
        }
        (shape.halo, shape.is_hidden) = (Size::default(), shape.corner.is_none());
    }
    Ok(View::of(&plain)?.graph)
}

/// The coarsest step that new positions can keep to without leaving the lines of their neighbours.
fn resolution(sheet: &Sheet) -> Option<f64> {
    let steps = sheet.shapes.iter().filter(|shape| shape.role == Role::Step);
    let corners: Vec<Point> = steps.filter_map(|shape| shape.corner).collect();
    let serves = |&step: &f64| {
        let is_on = |value: f64| (value / step - (value / step).round()).abs() < 1e-6;
        let count = corners.iter().filter(|corner| is_on(corner.x) && is_on(corner.y)).count();
        let can_line_up = |[a, b]: [usize; 2]| {
            let [a, b] = [a, b].map(|end| &sheet.shapes[sheet.body(end)]);
            let is_even = is_on((a.size.width - b.size.width) / 2.0) && is_on((a.size.height - b.size.height) / 2.0);
            is_even || a.corner.and(b.corner).is_some()
        };
        let is_free =
            sheet.is_grid_strict || step == 1.0 || sheet.links.iter().filter_map(Link::shapes).all(can_line_up);
        count as f64 >= ON_GRID * corners.len() as f64 && is_free
    };
    sheet.grid.into_iter().flat_map(|grid| [grid, grid / 2.0]).filter(|&step| step > 1.0).chain([1.0]).find(serves)
}

struct Work {
    old: Sheet,
    now: Sheet,
    /// For each link, whether the old state lacks it, and whether the engine has seen it.
    is_new: Vec<bool>,
    is_seen: Vec<bool>,
    new_riders: Vec<usize>,
}

impl Work {
    fn new(mut old: Sheet, mut now: Sheet, prefers_graph: bool) -> Self {
        let findings = nest::survey(if prefers_graph { &now } else { &old });
        for sheet in [&mut old, &mut now] {
            nest::apply(sheet, &findings);
        }
        frames::note_covers(&mut old, &mut now);
        satellites::check(&mut now);
        riders::follow(&old, &mut now);
        let is_unseated =
            |&shape: &usize| matches!(now.shapes[shape].role, Role::Rider(_)) && now.shapes[shape].corner.is_none();
        let new_riders: Vec<usize> = (0..now.shapes.len()).filter(is_unseated).collect();
        riders::seat(&mut now, &new_riders);
        now.conventions.resolution = resolution(&now);
        old.conventions = now.conventions;
        let is_new: Vec<bool> = old.links.iter().map(|link| link.is_hidden).collect();
        for link in in_order(&now) {
            if !is_new[link] {
                trace(&mut old, link);
            }
            if now.links[link].points != old.links[link].points && !now.links[link].is_hidden {
                trace(&mut now, link);
            } else if !now.links[link].is_hidden {
                now.links[link].route.clone_from(&old.links[link].route);
                let centre = old.links[link].label.as_ref().and_then(|label| label.centre);
                now.links[link]
                    .label
                    .iter_mut()
                    .filter(|label| label.slide.is_some())
                    .for_each(|label| label.centre = centre);
            }
        }
        Self { is_seen: vec![false; is_new.len()], old, now, is_new, new_riders }
    }

    /// A page in which only that is new which has no place at all, and which has no halos.
    fn plain(file: &Sheet) -> Self {
        let mut now = file.clone();
        now.shapes.iter_mut().for_each(|shape| shape.halo = Size::default());
        let mut old = now.clone();
        for link in &mut old.links {
            let is_unrouted =
                matches!(link.habit, super::model::Habit::Whole(_)) && link.points.is_empty() && !file.is_relative;
            link.is_hidden =
                is_unrouted || link.ends.iter().filter_map(|end| end.shape()).any(|shape| file.corner(shape).is_none());
        }
        let mut work = Self::new(old, now, false);
        work.now.links.iter_mut().for_each(|link| link.is_hidden = false);
        // A frame that is in the graph is where the drawing has it.
        work.now.shapes.iter_mut().filter(|shape| !shape.is_hidden).for_each(|shape| shape.covers.clear());
        work.hide_inner_links();
        work
    }

    /// The engine has no use for a link within one body, or between a container and what it holds.
    fn hide_inner_links(&mut self) {
        for sheet in [&mut self.old, &mut self.now] {
            for link in 0..sheet.links.len() {
                let Some(shapes) = sheet.links[link].shapes() else { continue };
                let [a, b] = shapes.map(|shape| sheet.body(shape));
                let is_part = shapes.iter().any(|&shape| sheet.shapes[shape].role == Role::Part);
                let is_inner =
                    if a == b { is_part } else { sheet.is_within(a, Some(b)) || sheet.is_within(b, Some(a)) };
                sheet.links[link].is_hidden |= is_inner && shapes != [a, b];
            }
        }
    }

    /// Hides from the engine what would only mislead it, and keeps room for that.
    fn set_aside(&mut self) {
        self.hide_inner_links();
        let is_satellite = |shape: usize| self.now.shapes[shape].hangs.is_some();
        let is_aside =
            |link: &Link| link.is_aside && link.shapes().is_some_and(|ends| ends.into_iter().any(is_satellite));
        let hidden: Vec<bool> = self.old.links.iter().map(is_aside).collect();
        for sheet in [&mut self.old, &mut self.now] {
            sheet.links.iter_mut().zip(&hidden).for_each(|(link, is_hidden)| link.is_hidden |= is_hidden);
        }
        riders::widen_halos(&mut self.now);
        let step = self.now.conventions.resolution.unwrap_or(1.0);
        for (old, now) in self.old.shapes.iter_mut().zip(&mut self.now.shapes) {
            now.halo = Size::new((now.halo.width / step).ceil() * step, (now.halo.height / step).ceil() * step);
            old.halo = now.halo;
        }
    }

    fn absorb(&mut self, view: &View, drawing: &Graph) {
        let before = self.now.clone();
        view.absorb(drawing, &mut self.now);
        riders::follow(&before, &mut self.now);
        view.links().iter().for_each(|&link| self.is_seen[link] = true);
    }

    /// Hides the shapes without a place for which `waits` holds, and returns them.
    fn put_off(&mut self, waits: impl Fn(&super::model::Shape) -> bool) -> Vec<usize> {
        let shapes = self.now.shapes.iter_mut().enumerate();
        let waiting = shapes.filter(|(_, shape)| shape.corner.is_none() && !shape.is_hidden && waits(shape));
        waiting.map(|(index, shape)| (shape.is_hidden = true, index).1).collect()
    }

    fn draw(&mut self, draw: &mut Draw<'_>) -> Result<()> {
        let is_blank = self.now.shapes.iter().all(|shape| shape.corner.is_none() || shape.role.is_attached());
        let halos: Vec<Size> = self.now.shapes.iter().map(|shape| shape.halo).collect();
        if is_blank && !self.now.has_bands {
            self.reserve_halos();
        }
        let satellites = self.put_off(|shape| shape.hangs.is_some());
        let fitted = self.put_off(|shape| !shape.covers.is_empty());
        let has_containers = self.now.has_bands || self.now.holders().contains(&true);
        let is_composed = is_blank && self.now.composes && has_containers;
        let frozen = if self.now.composes {
            compose(&mut self.now, &self.new_riders, is_composed, draw)?
        } else {
            Frozen::default()
        };
        let holds = self.now.holders();
        let is_alone =
            |pool: &usize| !holds[*pool] || satellites.iter().any(|&each| self.now.is_within(each, Some(*pool)));
        let has_old = |pool: usize| {
            (0..holds.len()).any(|each| self.now.corner(each).is_some() && self.now.is_within(each, Some(pool)))
        };
        let is_new_pool = |&pool: &usize| {
            self.now.shapes[pool].role == Role::Pool
                && self.now.shapes[pool].parent.is_none()
                && is_alone(&pool)
                && !has_old(pool)
        };
        let pools: Vec<usize> =
            (0..holds.len()).filter(is_new_pool).filter(|&pool| !self.now.shapes[pool].is_hidden).collect();

        if !is_composed {
            pools.iter().for_each(|&pool| self.now.shapes[pool].is_hidden = true);
            let (before, view) = (View::of(&self.old)?.graph, View::of(&self.now)?);
            let before = Some(&before).filter(|before| !before.nodes().is_empty());
            let drawing = draw(Pass::Main, before, &view.graph).ok_or_else(given_up)?;
            self.absorb(&view, &drawing);
            self.add_headers(&holds);
        }
        if is_blank {
            self.shift_to_origin();
        }
        stack_pools(&mut self.now, &pools, &frozen);
        let thawed = frozen.thaw(&mut self.now);
        pools.iter().for_each(|&pool| self.now.shapes[pool].is_hidden = false);
        self.now.shapes.iter_mut().zip(halos).for_each(|(shape, halo)| shape.halo = halo);

        // All that has a place by now counts as old in the last pass.
        let mut settled = self.now.clone();
        let is_drawn_apart =
            |link: &Link| link.shapes().is_some_and(|ends| ends.iter().any(|&end| thawed.contains(&settled.body(end))));
        let apart: Vec<bool> = settled.links.iter().map(is_drawn_apart).collect();
        for (index, link) in settled
            .links
            .iter_mut()
            .enumerate()
            .filter(|&(link, _)| apart[link] || (self.is_new[link] && !self.is_seen[link]))
        {
            link.is_hidden = true;
            self.now.links[index].route.clear();
            self.now.links[index].label.iter_mut().for_each(|label| label.centre = None);
        }
        satellites.iter().for_each(|&shape| self.now.shapes[shape].is_hidden = false);
        let was_resized = |&rider: &usize| self.now.shapes[rider].parent.is_some_and(|host| holds[host]);
        let reseated: Vec<usize> = self.new_riders.iter().copied().filter(was_resized).collect();
        riders::seat(&mut self.now, &reseated);
        if is_composed || !thawed.is_empty() || !pools.is_empty() || !reseated.is_empty() {
            self.settle(&settled, draw)?;
            settled = self.now.clone();
            satellites.iter().for_each(|&shape| settled.shapes[shape].is_hidden = true);
        }
        if satellites::hang(&self.old, &mut self.now) {
            self.settle(&settled, draw)?;
        }
        fitted.iter().for_each(|&frame| self.now.shapes[frame].role = Role::Frame);
        Ok(())
    }

    fn settle(&mut self, settled: &Sheet, draw: &mut Draw<'_>) -> Result<()> {
        let shown = |sheet: &Sheet| {
            let placed = (0..sheet.shapes.len()).filter(|&shape| sheet.shapes[shape].corner.is_some());
            View::part(sheet, placed, 0..sheet.links.len())
        };
        let view = shown(&self.now)?;
        let drawing = draw(Pass::Settle, Some(&shown(settled)?.graph), &view.graph).ok_or_else(given_up)?;
        self.absorb(&view, &drawing);
        Ok(())
    }

    /// Widens the halos of shapes to hold the satellites that they will get.
    fn reserve_halos(&mut self) {
        let step = self.now.conventions.resolution.unwrap_or(1.0);
        let reserves = satellites::reserves(&self.now);
        for (shape, [above, below]) in self.now.shapes.iter_mut().zip(reserves) {
            let grown = |halo: f64, needed: f64| halo.max((needed / step).ceil() * step);
            shape.halo.width = grown(shape.halo.width, (above.width.max(below.width) - shape.size.width) / 2.0);
            shape.halo.height = grown(shape.halo.height, above.height.max(below.height));
        }
    }

    /// The engine keeps room for a title at the top of a new group, but not for one on its left.
    fn add_headers(&mut self, holds: &[bool]) {
        for shape in
            self.now.outside_in().into_iter().rev().filter(|&shape| holds[shape] && self.old.corner(shape).is_none())
        {
            let own = &self.now.shapes[shape];
            if let (Some((Side::Left, depth)), Some(rect), false) =
                (own.header, self.now.rect(shape), own.role == Role::Lane)
            {
                self.now.set_rect(shape, Rect { x0: rect.x0 - depth, ..rect });
            }
        }
    }

    fn shift_to_origin(&mut self) {
        let sheet = &mut self.now;
        let reserves = satellites::reserves(sheet);
        let corners = sheet.shapes.iter().zip(reserves).filter(|(shape, _)| !shape.role.is_attached());
        let corners = corners.filter_map(|(shape, [above, _])| Some(shape.corner? - Point::new(0.0, above.height)));
        let all = corners.chain(sheet.links.iter().flat_map(|link| link.route.iter().copied()));
        let Some(least) = all.reduce(|a, b| Point::new(a.x.min(b.x), a.y.min(b.y))) else { return };
        let by = Point::new(sheet.snap(sheet.origin.x - least.x), sheet.snap(sheet.origin.y - least.y));
        let corners =
            sheet.shapes.iter_mut().filter(|shape| !shape.role.is_attached()).filter_map(|shape| shape.corner.as_mut());
        let points = sheet
            .links
            .iter_mut()
            .flat_map(|link| link.route.iter_mut().chain(link.label.as_mut().and_then(|label| label.centre.as_mut())));
        corners.chain(points).for_each(|point| *point = *point + by);
    }

    /// Does what follows from the places of the shapes. Returns the old state and the new.
    fn close(mut self, file: &Sheet, asked: Option<EdgeStyle>) -> (Sheet, Sheet) {
        frames::fit(file, &self.old, &mut self.now);
        captions::keep_centred(&self.old, &mut self.now);
        let (was, mut clutter) = (Clutter::of(&self.old), Clutter::of(&self.now));
        let (old, is_new, is_seen) = (&self.old, &self.is_new, &self.is_seen);
        Mender { old, was: &was, now: &mut self.now, clutter: &mut clutter, is_new, is_seen, asked, router: None }
            .mend();
        captions::place(&self.old, &was, &mut self.now, &mut clutter);
        self.old.links.iter_mut().zip(&self.is_new).for_each(|(link, &is_new)| link.is_hidden = is_new);
        self.now.links.iter_mut().for_each(|link| link.is_hidden = false);
        (self.old, self.now)
    }
}
