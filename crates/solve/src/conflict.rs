//! Names what cannot hold.
//!
//! A required row that is missed pulls with a force that no weight can balance, so other required rows and pins bear
//! it. Those that are linked to it by such forces are, with it, the proof that there is no solution.

use crate::rows::{Constraint, Price, Row, Variable};
use crate::solution::Conflict;

pub(crate) fn conflicts(
    rows: &[Row],
    variables: usize,
    misses: &[f64],
    is_strained: impl Fn(usize) -> bool,
) -> Vec<Conflict> {
    let is_required = |&row: &usize| !matches!(rows[row].price, Price::Weight(_));
    let missed: Vec<usize> = (0..rows.len()).filter(is_required).filter(|&row| misses[row] > 0.0).collect();
    if missed.is_empty() {
        return Vec::new();
    }
    let mut strained_at = vec![Vec::new(); variables];
    for row in (0..rows.len()).filter(is_required).filter(|&row| is_strained(row)) {
        rows[row].terms().for_each(|(variable, _)| strained_at[variable].push(row));
    }
    let (mut is_named, mut found) = (vec![false; rows.len()], Vec::new());
    for first in missed {
        let (mut conflict, mut open) = (Conflict::default(), vec![first]);
        while let Some(row) = open.pop() {
            if std::mem::replace(&mut is_named[row], true) {
                continue;
            }
            match rows[row].price {
                Price::Pin => conflict.pins.extend(rows[row].terms().map(|(variable, _)| Variable(variable as u32))),
                _ => conflict.constraints.push(Constraint(row as u32)),
            }
            rows[row].terms().for_each(|(variable, _)| open.append(&mut strained_at[variable]));
        }
        conflict.constraints.sort_unstable();
        conflict.pins.sort_unstable();
        found.extend((!conflict.constraints.is_empty()).then_some(conflict));
    }
    found
}
