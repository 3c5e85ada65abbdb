//! Where parents stand over their children. A family is a node and its children, if none of them has another parent.

use relayout_graph::Rect;

use crate::change::Change;
use crate::model::{Diagram, Settings};

/// A drawing has a habit if this share of its families follows it.
const HABIT: f64 = 0.7;
/// A parent that misses its place by this share of its family's width still counts for the habit.
const ROUGHLY: f64 = 0.2;

/// The place of a parent.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Stance {
    Middle,
    First,
    Last,
}

impl Stance {
    const ALL: [Self; 3] = [Self::Middle, Self::First, Self::Last];

    /// The two children, of the first and the last, halfway between which the parent stands.
    pub fn between<T: Copy>(self, [first, last]: [T; 2]) -> [T; 2] {
        match self {
            Self::Middle => [first, last],
            Self::First => [first; 2],
            Self::Last => [last; 2],
        }
    }
}

/// What a parent wants.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Family {
    pub stance: Stance,
    /// By how much it may miss that place, because it did.
    pub slack: f64,
}

/// The family of each node that heads one.
pub(crate) fn families(diagram: &Diagram, settings: &Settings, change: &Change) -> Vec<Option<Family>> {
    let (boxes, before) = (&diagram.previous.boxes, &change.kin_before);
    // The x of a previous parent, and those of its outermost children.
    let seen = |parent: usize| {
        let xs = before.children[parent].iter().map(|&child| Rect::centre(boxes[child]).x);
        let ends = [xs.clone().reduce(f64::min)?, xs.reduce(f64::max)?];
        let is_partial = change.now[parent].is_some_and(|node| diagram.nodes[node].is_partial);
        (before.heads_family(parent) && !is_partial).then(|| (boxes[parent].centre().x, ends))
    };
    let miss = |stance: Stance, (x, ends): (f64, [f64; 2])| x - stance.between(ends).iter().sum::<f64>() / 2.0;
    let wide: Vec<(f64, [f64; 2])> = (0..boxes.len()).filter_map(seen).filter(|(_, ends)| ends[0] < ends[1]).collect();
    let votes = |stance: Stance| {
        wide.iter().filter(|&&(x, ends)| miss(stance, (x, ends)).abs() <= ROUGHLY * (ends[1] - ends[0])).count()
    };
    let habit = Stance::ALL.into_iter().rev().max_by_key(|&stance| votes(stance)).unwrap_or(Stance::Middle);
    let is_habit = votes(habit) as f64 >= HABIT * wide.len() as f64;
    let habit = if is_habit { habit } else { Stance::Middle };

    let family = |node: usize| {
        let Some(seen) = diagram.nodes[node].was.and_then(seen) else {
            return Family { stance: habit, slack: 0.0 };
        };
        let holds = |&stance: &Stance| miss(stance, seen).abs() <= settings.tolerance();
        let own = std::iter::once(habit).chain(Stance::ALL).find(holds);
        let adopts_habit = own.is_none() && change.is_open[node] && (is_habit || settings.tidies);
        let stance = own.unwrap_or(habit);
        Family { stance, slack: if adopts_habit { 0.0 } else { miss(stance, seen) } }
    };
    (0..diagram.nodes.len())
        .map(|node| (change.kin.heads_family(node) && !diagram.nodes[node].is_partial).then(|| family(node)))
        .collect()
}
