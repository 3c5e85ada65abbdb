//! Draws the versions of a graph one after another.

use std::collections::BTreeMap;

use crate::{Error, Graph, Observer, Options, Outcome, Point, relayout, relayout_observed};

/// Draws each version of a graph against the drawing of the one before. A node that leaves and comes back returns
/// near its old place.
///
/// ```
/// use relayout::{Graph, Node, Options, Sequence};
///
/// let mut sequence = Sequence::new(Options::default());
/// let mut graph = Graph::new();
/// for id in ["a", "b", "c"] {
///     graph.add_node(Node::new(id))?;
///     let outcome = sequence.draw(&graph)?;
///     assert_eq!(outcome.report.added[0].id, id);
/// }
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Sequence {
    options: Options,
    last: Option<Graph>,
    /// Where each node that is not in `last` stood before it left.
    departed: BTreeMap<String, Point>,
}

impl Sequence {
    /// A sequence whose first graph is drawn with no previous drawing.
    ///
    /// [`Options::pin`] applies to each graph that has the node, and [`Options::new`] to the first that has it.
    pub fn new(options: Options) -> Self {
        Self { departed: options.hints.iter().cloned().collect(), options, last: None }
    }

    /// A sequence whose first graph is drawn against `previous`.
    pub fn after(previous: Graph, options: Options) -> Self {
        Self { last: Some(previous), ..Self::new(options) }
    }

    /// The drawing that the next graph will be drawn against.
    pub fn last(&self) -> Option<&Graph> {
        self.last.as_ref()
    }

    /// Draws the next graph. After an error the sequence is as it was.
    pub fn draw(&mut self, graph: &Graph) -> Result<Outcome, Error> {
        self.step(graph, |previous, options| relayout(previous, graph, options))
    }

    /// Like [`draw`](Self::draw), with an observer that sees every step and may cancel.
    pub fn draw_observed(&mut self, graph: &Graph, observer: &mut dyn Observer) -> Result<Outcome, Error> {
        self.step(graph, |previous, options| relayout_observed(previous, graph, options, observer))
    }

    fn step(
        &mut self,
        graph: &Graph,
        run: impl FnOnce(Option<&Graph>, &Options) -> Result<Outcome, Error>,
    ) -> Result<Outcome, Error> {
        let is_present = |id: &String| graph.node(id).is_some();
        let mut options = self.options.clone();
        options.pin.retain(is_present);
        options.new.retain(is_present);
        let returning = graph.nodes().iter().filter_map(|node| self.departed.get_key_value(node.id()));
        options.hints = returning.map(|(id, &place)| (id.clone(), place)).collect();
        let outcome = run(self.last.as_ref(), &options)?;

        self.options.new.retain(|id| !is_present(id));
        self.departed.retain(|id, _| !is_present(id));
        let left = self.last.iter().flat_map(Graph::nodes).filter(|node| graph.node(node.id()).is_none());
        self.departed.extend(left.filter_map(|node| Some((node.id().to_owned(), node.position?))));
        self.last = Some(outcome.drawing.clone());
        Ok(outcome)
    }
}
