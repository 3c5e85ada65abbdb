//! Estimates the size of a box from its label.

use relayout_graph::Size;

use super::Leaf;
use crate::median::median;

/// The room at the two ends of a label, in characters.
const MARGIN: f64 = 3.0;

/// The width of a character against the height of a box of one line, where no labelled box shows better.
const ASPECT: f64 = 0.25;

/// How large a drawing's boxes are for their labels.
#[derive(Clone, Copy, Debug)]
pub(crate) struct LabelMetrics {
    character: f64,
    height: f64,
    narrowest: f64,
}

/// The width of the longest line in characters, of which those of East Asian scripts count twice, and the lines.
fn extent(label: &str) -> (f64, f64) {
    let width = |line: &str| line.chars().map(|c| if c >= '\u{2e80}' { 2.0 } else { 1.0 }).sum::<f64>();
    (label.lines().map(width).fold(0.0, f64::max), label.lines().count().max(1) as f64)
}

impl LabelMetrics {
    /// Those of a drawing in which at least half the leaves are boxes.
    pub(super) fn of(leaves: &[Leaf<'_>]) -> Option<Self> {
        let sized = |leaf: &Leaf<'_>| Some((leaf.size.filter(|size| !size.is_point())?, leaf.label.map(extent)));
        let boxes: Vec<_> = leaves.iter().filter_map(sized).collect();
        let height =
            median(boxes.iter().map(|(size, text)| size.height / text.map_or(1.0, |(_, lines)| height_of(lines))))?;
        let character = median(boxes.iter().filter_map(|(size, text)| Some(size.width / (text.as_ref()?.0 + MARGIN))));
        let narrowest = boxes.iter().map(|(size, _)| size.width).fold(f64::MAX, f64::min);
        // Boxes that are all as wide say little about their letters.
        let character =
            character.map_or(ASPECT * height, |seen| seen.clamp(0.5 * ASPECT * height, 1.5 * ASPECT * height));
        (2 * boxes.len() >= leaves.len()).then_some(Self { character, height, narrowest })
    }

    /// The box for a label; `None` if it is empty.
    pub fn size(&self, label: &str) -> Option<Size> {
        let (characters, lines) = extent(label);
        // Three significant digits are more than an estimate has.
        let scale = libm::pow(10.0, (1.0 - libm::floor(libm::log10(self.height))).clamp(0.0, 20.0));
        let short = |length: f64| ((length * scale).ceil() / scale).min(relayout_graph::MAX_COORDINATE);
        let width = short(self.character * (characters + MARGIN)).max(self.narrowest);
        let height = if lines > 1.0 { short(self.height * height_of(lines)) } else { self.height };
        (characters > 0.0).then_some(Size::new(width, height))
    }
}

/// The height of a box of so many lines, against that of one line.
fn height_of(lines: f64) -> f64 {
    0.5 + 0.5 * lines
}
