//! What solving gives.

use std::ops::Index;

use crate::rows::{Constraint, Variable};

/// The values of a problem's variables, which index it.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Solution {
    pub(crate) values: Vec<f64>,
    /// The cost of the motion and of the wishes that are missed.
    pub cost: f64,
    /// What was required and cannot hold. The values then miss the required constraints by as little as they can.
    pub conflicts: Vec<Conflict>,
    /// The number of rows that were visited, which is a repeatable measure of time.
    pub work: u64,
}

/// Required constraints and pins that cannot all hold.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Conflict {
    /// The constraints, in the order in which they were added.
    pub constraints: Vec<Constraint>,
    /// The pinned variables that they press against.
    pub pins: Vec<Variable>,
}

impl Index<Variable> for Solution {
    type Output = f64;

    fn index(&self, variable: Variable) -> &f64 {
        &self.values[variable.0 as usize]
    }
}
