//! Fits the terms and their weights to one window.

use relayout_metrics::terms::{
    Area, Clearance, Crossings, Displacement, EdgeLength, Spacing, Spot, Stress, Term, Window,
};

use super::cut::Cut;
use super::distances;
use crate::change::Scene;
use crate::config::{Config, TermSet};
use crate::options::Scope;

/// What an old node pays for moving at all, in units of distance. A higher toll moves fewer nodes.
const TOLL: f32 = 0.2;
const TIDYING_TOLL: f32 = 0.05;

/// How much an upheaval frees the old nodes: the more of the graph is new, the less there is to recognise.
pub(super) const CHURN: f32 = 1.5;

/// Within this many units two points repel each other, and a point and an edge do.
const POINT_RANGE: f32 = 0.45;
const EDGE_RANGE: f32 = 0.16;

/// How many points the λ-matrix has in the default preset. A move costs their square.
const LAMBDA_POINTS: usize = 24;

/// All that a term is made from.
pub(super) struct Setting<'a> {
    pub scene: &'a Scene,
    pub cut: &'a Cut,
    pub config: &'a Config,
    pub window: &'a Window,
    /// The frame of the borders term.
    pub frame: Area,
    /// The share of the window's edges that are new or gone.
    pub churn: f32,
    /// The weight of each built-in term.
    pub weights: Vec<(&'static str, f32)>,
}

impl Setting<'_> {
    pub fn is_published(&self) -> bool {
        self.config.term_set == TermSet::Published
    }

    pub fn has_old(&self) -> bool {
        (0..self.window.movable_count()).any(|node| self.window.previous(node).is_some())
    }

    /// Whether the lengths and angles of the previous drawing are no reason to move.
    pub fn keeps_taste(&self) -> bool {
        self.config.scope != Scope::All
    }

    pub fn units(&self, length: f64) -> f32 {
        (length / self.scene.style.unit).min(1e6) as f32
    }

    pub fn lambda_points(&self) -> usize {
        if self.is_published() { usize::MAX } else { LAMBDA_POINTS }
    }

    /// The range of boxes is a little more than the gap, since they come to rest a little inside it.
    pub fn spacing(&self) -> Spacing {
        let style = &self.scene.style;
        Spacing::new(self.window, POINT_RANGE, 1.3 * self.units(style.gap), self.units(style.clearance()))
    }

    pub fn clearance(&self) -> Clearance {
        let style = &self.scene.style;
        Clearance::new(if style.typical.is_point() {
            EDGE_RANGE
        } else {
            (0.5 * self.units(style.gap)).clamp(0.01, EDGE_RANGE)
        })
    }

    /// The vector from one layer to the next, in a drawing that has layers.
    pub fn layer_step(&self) -> Option<Spot> {
        let (style, heading) = (&self.scene.style, self.scene.style.flow?);
        Some(self.cut.frame().vector(heading.times(style.lines[heading.axis].as_ref()?.pitch)))
    }

    pub fn edge_length(&self) -> EdgeLength {
        let length = if self.keeps_taste() { self.scene.style.slack_length } else { 1.0 };
        let term =
            EdgeLength::new(self.window, length, length * self.units(self.scene.style.visible), self.keeps_taste());
        match self.layer_step() {
            Some(step) => term.in_layers(self.window, step, self.keeps_taste()),
            None => term,
        }
    }

    /// Distances in a layered drawing have little to do with hops, so it has no stress.
    pub fn stress(&self) -> Option<Stress> {
        let tidiness = if self.scene.style.is_ruled() {
            0.0
        } else if self.keeps_taste() {
            (CHURN * self.churn).min(0.5).max(self.config.looseness)
        } else {
            1.0
        };
        self.layer_step().is_none().then(|| distances::stress(self.scene, self.cut, self.window, tidiness))
    }

    /// In a drawing of rows, edges are usually routed round what a straight line would hit. So there an old node's
    /// toll is raised by the crossings and grazes that it had, and mending them is no gain.
    pub fn displacement(&self) -> Displacement {
        let (draft, slots) = (&self.cut.draft, &self.cut.slots);
        let has_moved = |node: usize| self.scene.state(slots[node]).disturbed;
        let toll = if self.keeps_taste() { TOLL } else { TIDYING_TOLL };
        let mut tolls: Vec<f32> = (0..draft.movable).map(|node| if has_moved(node) { 0.0 } else { toll }).collect();
        if self.scene.style.is_ruled() && self.keeps_taste() {
            let mut old = draft.clone();
            old.edges.retain(|edge| edge.kept);
            old.nodes.iter_mut().for_each(|node| node.hollow |= node.home.is_none());
            let (old, mut clearance) = (old.into_window(), self.clearance());
            for (node, toll) in tolls.iter_mut().enumerate().filter(|(node, _)| !has_moved(*node)) {
                let at = old.position(node);
                let crossings = self.weight_of("crossings") * Crossings.cost(&old, node, at, f32::MAX);
                let grazes = self.weight_of("node-edge") * clearance.cost(&old, node, at, f32::MAX);
                *toll += (crossings + grazes) / self.weight_of("displacement");
            }
        }
        Displacement { tolls }
    }

    /// The weight of a built-in term, before it is scaled to the window.
    pub fn weight_of(&self, name: &str) -> f32 {
        self.weights.iter().find(|(each, _)| *each == name).map_or(0.0, |(_, weight)| *weight)
    }

    /// What a move of an old node must gain at least.
    pub fn least_gain(&self) -> f32 {
        if self.keeps_taste() { TOLL * self.weight_of("displacement") } else { 0.0 }
    }

    /// λ5 of the paper, which `--weight crossings` multiplies, if crossings count.
    pub fn crossing_factor(&self) -> Option<f32> {
        let lambda5 = Some(self.weight_of("node-edge")).filter(|&weight| weight > 0.0).unwrap_or(0.006);
        Some(self.weight_of("crossings") * lambda5).filter(|&factor| self.is_published() && factor > 0.0)
    }
}
