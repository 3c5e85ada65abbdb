//! The options with their preset resolved. No later step asks for the preset, or for what `Auto` came to.

use std::time::Duration;

use relayout_graph::{EdgeStyle, Point};

use crate::error::Error;
use crate::options::{CustomTerm, Flow, Grid, Options, Prefer, Preset, Rows, Scope};
use crate::style::Wishes;

/// A move of the paper's preset costs the square of the number of nodes, and a stage its cube.
const PAPER_LIMIT: usize = 500;

/// Where new nodes start.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum FirstPlaces {
    /// Where the graph suggests: by their neighbours, or in a drawing by stress.
    Informed,
    /// Anywhere in the frame.
    Random,
}

/// What is annealed at once.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Windows {
    /// The surroundings of each change, or one cell of a large drawing.
    Local,
    /// The whole drawing, however large.
    Whole,
}

/// How moves are chosen, and how they cool.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Walk {
    /// Each node in turn, with several kinds of move and a schedule that suits the change.
    Guided,
    /// A random node to a random point on a circle, with one schedule.
    Blind,
}

/// Which form and weight each term has. The number is the column of the table of terms.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum TermSet {
    /// Terms of short range, which a window can judge.
    Local = 0,
    /// The terms as Lee, Lin and Yen give them.
    Published = 1,
}

/// The settings of a run. What has no comment is as in [`Options`].
#[derive(Clone)]
pub(crate) struct Config {
    pub first_places: FirstPlaces,
    pub windows: Windows,
    pub walk: Walk,
    pub term_set: TermSet,
    /// What is asked of the style.
    pub style: Wishes,
    /// The scope that the preset and the stability leave.
    pub scope: Scope,
    /// Whether every arrow must follow the flow, and not only those that are new or did.
    pub forces_flow: bool,
    pub stability: f64,
    /// How far the stability is below its default, from 0 to 1.
    pub looseness: f32,
    pub effort: f64,
    pub seed: u64,
    pub best_of: u32,
    pub deadline: Option<Duration>,
    pub cooling: Option<f64>,
    pub stages: Option<u32>,
    pub moves_per_node: Option<u32>,
    pub terms: Vec<CustomTerm>,
    pub pin: Vec<String>,
    pub new: Vec<String>,
    pub hints: Vec<(String, Point)>,
    pub prefer: Prefer,
    pub close_gaps: bool,
    pub edges: Option<EdgeStyle>,
    weights: Vec<(String, f64)>,
    most_nodes: usize,
}

impl Config {
    /// `options` must be valid.
    pub fn new(options: &Options) -> Self {
        let Options { stability, effort, seed, best_of, deadline, cooling, stages, moves_per_node, prefer, .. } =
            *options;
        let Options { edge_length, gap, node_size, bounds, .. } = *options;
        let (first_places, windows, walk, term_set, most_nodes) = match options.preset {
            Preset::Default => (FirstPlaces::Informed, Windows::Local, Walk::Guided, TermSet::Local, usize::MAX),
            Preset::Paper => (FirstPlaces::Random, Windows::Whole, Walk::Blind, TermSet::Published, PAPER_LIMIT),
        };
        // The paper moves every node, and takes no style from the previous drawing.
        let imitates = options.preset == Preset::Default;
        let scope = match options.scope {
            scope if scope == Scope::New || stability >= 1.0 => Scope::New,
            scope if imitates => scope,
            _ => Scope::All,
        };
        let flow = if options.flow == Flow::Auto && !imitates { Flow::None } else { options.flow };
        let grid = if options.grid == Grid::Auto && !imitates { Grid::None } else { options.grid };
        let aligns = imitates && options.rows == Rows::Auto;
        let binds_all = scope == Scope::All && (bounds.is_some() || matches!(grid, Grid::Step(_)));
        Self {
            first_places,
            windows,
            walk,
            term_set,
            style: Wishes { edge_length, gap, node_size, bounds, flow, grid, aligns, binds_all },
            scope,
            forces_flow: scope == Scope::All && matches!(flow, Flow::Towards(_)),
            stability,
            looseness: (1.0 - 2.0 * stability).max(0.0) as f32,
            effort,
            seed,
            best_of,
            deadline,
            cooling,
            stages,
            moves_per_node,
            terms: options.terms.clone(),
            pin: options.pin.clone(),
            new: options.new.clone(),
            hints: options.hints.clone(),
            prefer,
            close_gaps: options.close_gaps,
            edges: options.edges,
            weights: options.weights.clone(),
            most_nodes,
        }
    }

    /// The settings for a part of the graph that is drawn by itself.
    pub fn for_block(&self) -> Self {
        Self { scope: Scope::Near, forces_flow: false, best_of: 1, hints: Vec::new(), ..self.clone() }
    }

    /// The settings for a run that moves nothing.
    pub fn at_rest(&self) -> Self {
        Self { scope: Scope::New, ..self.clone() }
    }

    /// Whether the options name a direction for arrows.
    pub fn states_flow(&self) -> bool {
        matches!(self.style.flow, Flow::Towards(_))
    }

    /// The weight that was last given for a term.
    pub fn weight(&self, name: &str) -> Option<f64> {
        self.weights.iter().rev().find(|(each, _)| each == name).map(|(_, weight)| *weight)
    }

    pub fn check_size(&self, nodes: usize) -> Result<(), Error> {
        let too_large = Error::TooLarge { what: "the paper's preset", limit: self.most_nodes, nodes };
        if nodes > self.most_nodes { Err(too_large) } else { Ok(()) }
    }
}
