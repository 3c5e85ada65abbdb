//! The length that many edges of a drawing share. It is how a drawing remembers its scale from edit to edit.

use relayout_graph::Point;

use crate::median::median;

/// Lengths that differ by less than this many units are the same, whatever the rounding of coordinates.
const SAME: f64 = 4e-3;

/// The length is looked for this many units either side of the median.
const REACH: f64 = 0.3;

/// So many edges, and this share of all besides, may have one length by chance. More leaves a scale adrift for longer.
const CHANCE_COUNT: f64 = 3.0;
const CHANCE_SHARE: f64 = 0.08;

/// New edges that join far parts make a drawing swell and never shrink, so this share of all edges is taken to be too
/// long already. More holds the scale more firmly, and crowds the drawing.
const SWELLING: f64 = 0.2;

#[derive(Clone, Copy, Debug)]
pub(crate) struct CommonLength {
    /// In units.
    pub length: f32,
    /// The share of edges that are longer, less the share that are shorter, with [`SWELLING`].
    pub excess: f32,
}

/// For a drawing that has none yet.
impl Default for CommonLength {
    fn default() -> Self {
        Self { length: 1.0, excess: 0.0 }
    }
}

impl CommonLength {
    /// `edges` are the vectors of all edges, in units. A unit that was asked for is the length to keep to.
    pub(super) fn find(edges: &[Point], is_asked: bool) -> Option<Self> {
        // People and grids repeat lengths too, but along the axes.
        let is_oblique = |edge: &&Point| edge.x.abs().min(edge.y.abs()) > SAME;
        let lengths: Vec<f64> = edges.iter().filter(is_oblique).map(|edge| edge.length()).collect();
        let bin = |length: f64| ((length - 1.0).abs() < REACH).then(|| ((length - 1.0 + REACH) / SAME) as usize);
        let mut counts = vec![0; (2.0 * REACH / SAME) as usize + 2];
        lengths.iter().filter_map(|&length| bin(length)).for_each(|bin| counts[bin] += 1);
        // A length may lie on the border between two bins.
        let (count, first) = counts.windows(2).map(|pair| pair[0] + pair[1]).zip(0..).max().unwrap_or_default();
        let is_common = f64::from(count) >= CHANCE_COUNT + CHANCE_SHARE * edges.len() as f64;
        let alike =
            lengths.iter().copied().filter(|&length| bin(length).is_some_and(|bin| bin == first || bin == first + 1));
        is_common
            .then(|| median(alike))
            .flatten()
            .map(|common| Self::around(if is_asked { 1.0 } else { common }, &lengths))
    }

    fn around(common: f64, lengths: &[f64]) -> Self {
        let side = |length: &f64| if (length - common).abs() < SAME { 0.0 } else { (length - common).signum() };
        Self {
            length: common as f32,
            excess: (lengths.iter().map(side).sum::<f64>() / lengths.len().max(1) as f64 + SWELLING) as f32,
        }
    }
}
