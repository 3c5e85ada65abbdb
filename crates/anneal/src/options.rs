//! What a caller can ask for.

use std::sync::Arc;
use std::time::Duration;

use relayout_graph::{Direction, EdgeStyle, Point, Rect, Size};
use relayout_metrics::terms::{Term, Window};

/// Who may move.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Scope {
    /// New nodes only, and those that must give way to prevent an overlap.
    New,
    /// The nodes near the change.
    #[default]
    Near,
    /// Everyone who is not pinned, which tidies the drawing up.
    All,
}

/// A set of terms, weights and schedules.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Preset {
    /// Local, fast and tuned.
    #[default]
    Default,
    /// The algorithm of Lee, Lin and Yen, in which every node moves.
    Paper,
}

/// Whose position counts when both the previous drawing and the graph give one.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Prefer {
    /// The previous drawing's. New nodes are placed afresh wherever the graph has them.
    #[default]
    Previous,
    /// The graph's, for nodes that were dragged in an editor.
    Graph,
}

/// The direction in which arrows should run.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Flow {
    /// That of the previous drawing, if most of its arrows agree.
    #[default]
    Auto,
    /// No direction.
    None,
    /// This direction.
    Towards(Direction),
}

/// Whether nodes keep to rows and columns.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Rows {
    /// If the previous drawing has them.
    #[default]
    Auto,
    /// They do not.
    None,
}

/// The grid that nodes keep to.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub enum Grid {
    /// That of the previous drawing, if it is on one.
    #[default]
    Auto,
    /// No grid.
    None,
    /// The multiples of this distance.
    Step(f64),
}

/// The settings of a run. The defaults need no tuning.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Options {
    /// From 0, which cares only for a nice drawing, to 1, which moves old nodes only to keep a promise. Default 0.5.
    pub stability: f64,
    /// Who may move.
    pub scope: Scope,
    /// Multiplies the work. Default 1.
    pub effort: f64,
    /// Chooses among the many good results.
    pub seed: u64,
    /// Runs this many seeds and keeps the best result. Default 1.
    pub best_of: u32,
    /// Cuts the work short after this long, for all seeds together. The result keeps every promise but is not repeatable.
    pub deadline: Option<Duration>,
    /// The terms, weights and schedule to start from.
    pub preset: Preset,
    /// Weights that replace the preset's, by the name of the term.
    pub weights: Vec<(String, f64)>,
    /// The factor by which the temperature and the range of moves fall after each stage, between 0 and 1.
    pub cooling: Option<f64>,
    /// The number of stages.
    pub stages: Option<u32>,
    /// The moves that are tried in a stage, for each node that may move.
    pub moves_per_node: Option<u32>,
    /// Ids of nodes to pin, besides those that the graph pins.
    pub pin: Vec<String>,
    /// Ids of nodes to place afresh although they have a position.
    pub new: Vec<String>,
    /// Places near which new nodes should go, by id: where a node was before it left, say. Other ids are ignored.
    pub hints: Vec<(String, Point)>,
    /// Whose position counts.
    pub prefer: Prefer,
    /// The ideal length of a new edge. The default is the previous drawing's median.
    pub edge_length: Option<f64>,
    /// The room wanted between boxes. The default is taken from the previous drawing.
    pub gap: Option<f64>,
    /// The size of nodes that have none.
    pub node_size: Option<Size>,
    /// The rectangle that must hold every node that may move.
    pub bounds: Option<Rect>,
    /// The direction of arrows.
    pub flow: Flow,
    /// Whether nodes keep to rows and columns.
    pub rows: Rows,
    /// The grid that nodes keep to.
    pub grid: Grid,
    /// Whether a drawing in layers takes back the room that removed nodes had.
    pub close_gaps: bool,
    /// How edges are drawn. The default, `None`, follows the previous drawing. A style other than straight also routes
    /// the edges of a drawing that has not changed.
    pub edges: Option<EdgeStyle>,
    pub(crate) terms: Vec<CustomTerm>,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            stability: 0.5,
            scope: Scope::default(),
            effort: 1.0,
            seed: 0,
            best_of: 1,
            deadline: None,
            preset: Preset::default(),
            weights: Vec::new(),
            cooling: None,
            stages: None,
            moves_per_node: None,
            pin: Vec::new(),
            new: Vec::new(),
            hints: Vec::new(),
            prefer: Prefer::default(),
            edge_length: None,
            gap: None,
            node_size: None,
            bounds: None,
            flow: Flow::default(),
            rows: Rows::default(),
            grid: Grid::default(),
            close_gaps: false,
            edges: None,
            terms: Vec::new(),
        }
    }
}

impl Options {
    /// Adds a term of your own. `make` is called for each window that is annealed.
    pub fn add_term<T: Term + 'static>(
        &mut self,
        name: &str,
        weight: f64,
        make: impl Fn(&Window) -> T + Send + Sync + 'static,
    ) {
        self.terms.push(CustomTerm {
            name: name.to_owned(),
            weight,
            make: Arc::new(move |window| Box::new(make(window))),
        });
    }
}

type Make = dyn Fn(&Window) -> Box<dyn Term> + Send + Sync;

/// A term that a library user added.
#[derive(Clone)]
pub(crate) struct CustomTerm {
    pub name: String,
    pub weight: f64,
    pub make: Arc<Make>,
}

impl std::fmt::Debug for CustomTerm {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{}={}", self.name, self.weight)
    }
}
