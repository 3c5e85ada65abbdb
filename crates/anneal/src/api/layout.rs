//! The live layout: a drawing that takes edits.

use relayout_graph::{Graph, Node, Point};

use super::call::{relayout, stage};
use crate::change::{Batch, Edit, Scene, gather};
use crate::config::Config;
use crate::error::Error;
use crate::model::Slot;
use crate::options::Options;
use crate::pipeline::Run;
use crate::report::{Report, Warning, WarningKind};
use crate::route::route;
use crate::style::Style;

/// The style is read again when the edits since the last time are this share of the nodes, which spreads its cost
/// evenly over them. A drawing of under a few hundred nodes is read for every edit.
const NODES_PER_EDIT: usize = 8;
const SMALL: usize = 256;

/// A drawing that takes edits, for editors. An edit costs what the change costs, however large the drawing is.
///
/// ```
/// # use relayout_anneal::{Edit, Layout, Options};
/// # use relayout_graph::{Graph, Node};
/// let mut drawing = Graph::new();
/// drawing.add_node(Node::new("a").at(0.0, 0.0))?;
/// let mut layout = Layout::new(&drawing, Options::default())?;
///
/// let report = layout.apply(&[Edit::AddNode(Node::new("b")), Edit::AddEdge("a".into(), "b".into(), 1.0)])?;
/// assert_eq!(layout.position("b"), Some(report.added[0].to));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Layout {
    scene: Scene,
    options: Options,
    config: Config,
    warnings: Vec<Warning>,
    edits_since_survey: usize,
    run: Option<Run>,
}

impl Layout {
    /// Holds `drawing`, after placing those of its nodes that have no position. With a style in
    /// [`Options::edges`], its edges are routed too.
    pub fn new(drawing: &Graph, options: Options) -> Result<Self, Error> {
        options.validate()?;
        let is_drawn = drawing.nodes().iter().all(|node| node.position.is_some()) && options.new.is_empty();
        let drawn = if is_drawn { None } else { Some(relayout(None, drawing, &options)?) };
        let mut config = Config::new(&options);
        config.new.clear();
        let (mut scene, _) = stage(None, drawn.as_ref().map_or(drawing, |outcome| &outcome.drawing), &config)?;
        scene.commit();
        // Nothing has changed, so this only gives edges the style that was asked for.
        let mut routed = Report::default();
        scene.index_routes(&config, true);
        route(&mut scene, &config.at_rest(), &|| false, &mut routed);
        scene.commit();
        scene.prepare_for_edits();
        let warnings = drawn.map_or(routed.warnings, |outcome| outcome.report.warnings);
        Ok(Self { scene, options, config, warnings, edits_since_survey: 0, run: None })
    }

    /// What could not be done as asked when [`new`](Self::new) placed nodes. Each edit has its own in its report.
    pub fn warnings(&self) -> &[Warning] {
        &self.warnings
    }

    /// The settings of the edits to come.
    pub fn options(&self) -> &Options {
        &self.options
    }

    /// Changes the settings of the edits to come. `pin` and `new` count only when the layout is made.
    pub fn set_options(&mut self, options: Options) -> Result<(), Error> {
        options.validate()?;
        let config = Config::new(&options);
        config.check_size(self.scene.len() - self.scene.removed_count())?;
        if self.run.is_some() {
            return Err(Error::Busy);
        }
        (self.options, self.config) = (options, config);
        self.survey(&Batch::default());
        Ok(())
    }

    /// Makes the edits, in order, and redraws around them. After an error nothing has changed.
    pub fn apply(&mut self, edits: &[Edit]) -> Result<Report, Error> {
        self.begin(edits)?;
        while self.advance() {}
        self.finish()
    }

    /// Like [`apply`](Self::apply), but leaves the annealing to calls of [`step`](Self::step).
    pub fn begin(&mut self, edits: &[Edit]) -> Result<(), Error> {
        if self.run.is_some() {
            return Err(Error::Busy);
        }
        let batch = gather(&self.scene, edits)?;
        self.config.check_size(batch.node_count(&self.scene))?;
        self.edits_since_survey += edits.len();
        if self.scene.len() <= SMALL || self.edits_since_survey * NODES_PER_EDIT > self.scene.len() {
            self.survey(&batch);
        }
        self.scene.checkpoint();
        self.scene.apply(batch, &self.config);
        self.run = Some(Run::begin(&mut self.scene, &self.config, &mut || false));
        Ok(())
    }

    /// Does a slice of the work, usually well under a millisecond. Returns the report once there is no more, and an
    /// empty one if no edit is under way. Edits that would put a node beyond ±1e15 are undone, with a warning.
    pub fn step(&mut self) -> Option<Report> {
        (!self.advance()).then(|| self.finish_or_warn())
    }

    /// Stops the annealing. The edits stay made, and the drawing keeps every promise.
    pub fn cancel(&mut self) -> Report {
        self.run.iter_mut().for_each(|run| run.cancel(&mut self.scene));
        self.finish_or_warn()
    }

    /// The centre of a node. While an edit is under way it is provisional.
    pub fn position(&self, id: &str) -> Option<Point> {
        self.centre(self.scene.find(id)?)
    }

    /// A node as it stands.
    pub fn node(&self, id: &str) -> Option<Node> {
        let slot = self.scene.find(id)?;
        let mut node = self.scene.node(slot);
        node.position = self.centre(slot);
        Some(node)
    }

    /// A copy of the whole drawing, with nodes and edges in the order in which they were added.
    pub fn drawing(&self) -> Graph {
        let mut drawing = self.scene.to_graph();
        if self.run.is_some() {
            drawing.nodes_mut().iter_mut().for_each(|node| node.position = self.position(node.id()));
        }
        drawing
    }

    fn centre(&self, slot: Slot) -> Option<Point> {
        let vertex = &self.scene[slot];
        vertex.placed.then(|| self.run.as_ref().map_or(vertex.at, |run| run.position(&self.scene, slot)))
    }

    /// Reads the style from the drawing again, which is about to take `batch`.
    fn survey(&mut self, batch: &Batch<'_>) {
        let style = Style::survey(&self.scene, &batch.preview(&self.scene), &self.config.style);
        (self.scene.style, self.edits_since_survey) = (style, 0);
    }

    /// Takes a step of the run, if there is one to take.
    fn advance(&mut self) -> bool {
        self.run.as_mut().and_then(|run| run.step(&mut self.scene, None, &mut || false)).is_some()
    }

    fn finish(&mut self) -> Result<Report, Error> {
        let Some(run) = self.run.take() else { return Ok(Report::default()) };
        let report = run.finish(&mut self.scene);
        if report.is_ok() {
            self.scene.commit();
        } else {
            self.scene.roll_back();
            self.survey(&Batch::default());
        }
        self.scene.prepare_for_edits();
        report
    }

    fn finish_or_warn(&mut self) -> Report {
        self.finish().unwrap_or_else(|error| {
            let nodes = if let Error::TooFar { id } = error { vec![id] } else { Vec::new() };
            let (kept, unit) = (self.scene.kept(), self.scene.style.unit);
            Report { kept, unit, warnings: vec![Warning::new(WarningKind::TooFar, nodes)], ..Report::default() }
        })
    }
}

impl std::fmt::Debug for Layout {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Layout")
            .field("nodes", &(self.scene.len() - self.scene.removed_count()))
            .field("busy", &self.run.is_some())
            .finish_non_exhaustive()
    }
}
