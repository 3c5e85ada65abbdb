//! Deadlines and cancelling reach every step, and the report stays true.

use std::ops::ControlFlow;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::Duration;

use relayout_anneal::{Observer, Options, Progress, StopReason, relayout, relayout_observed};
use relayout_graph::{Graph, Node};
use relayout_metrics::terms::{Crossings, Spot, Term, Window};

use crate::sketch::*;

/// Groups, each of which is drawn by a run of its own before the main one.
fn nested() -> Graph {
    let members = words(40, |i| format!("n{i}^g{}", i / 10));
    boxes(&format!("g0 g1 g2 g3 {members} {}", words(39, |i| format!("n{}-n{}", i + 1, i - i % 3))))
}

/// Options that count the windows that are annealed.
fn counting(change: impl FnOnce(&mut Options)) -> (Options, Arc<AtomicUsize>) {
    let (mut options, windows) = (options(change), Arc::new(AtomicUsize::new(0)));
    let counter = Arc::clone(&windows);
    options.add_term("counted", 1e-6, move |_| {
        counter.fetch_add(1, Ordering::Relaxed);
        Crossings
    });
    (options, windows)
}

#[test]
fn a_deadline_reaches_the_runs_inside_groups() {
    let (options, windows) = counting(|_| {});
    relayout(None, &nested(), &options).unwrap();
    assert!(windows.load(Ordering::Relaxed) > 4);
    let (options, windows) = counting(|options| options.deadline = Some(Duration::ZERO));
    let outcome = redraw_with(None, &nested(), &options);
    assert_eq!((windows.load(Ordering::Relaxed), outcome.report.stop), (0, StopReason::Deadline));
}

#[test]
fn cancelling_reaches_the_runs_inside_groups() {
    struct Impatient(u32);
    impl Observer for Impatient {
        fn observe(&mut self, _: &Progress<'_>) -> ControlFlow<()> {
            ControlFlow::Continue(())
        }

        fn is_cancelled(&mut self) -> bool {
            self.0 += 1;
            self.0 == 5
        }
    }
    let (options, windows) = counting(|_| {});
    let outcome = relayout_observed(None, &nested(), &options, &mut Impatient(0)).unwrap();
    assert_eq!((windows.load(Ordering::Relaxed), outcome.report.stop), (1, StopReason::Cancelled));
    crate::checks::promises(&outcome.drawing, &outcome.report, &nested());
}

#[test]
fn the_first_of_several_seeds_may_use_the_whole_deadline() {
    // The pause is longer than a thousandth of the deadline, and far shorter than all of it.
    let options = options(|options| (options.best_of, options.deadline) = (1000, Some(Duration::from_secs(200))));
    let mut stages = 0;
    let outcome = relayout_observed(None, &network(12, 3, 1), &options, &mut |progress: &Progress<'_>| {
        std::thread::sleep(Duration::from_millis(if stages == 0 { 250 } else { 0 }));
        stages += 1;
        if progress.fraction > 0.001 { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    });
    let outcome = outcome.unwrap();
    assert_eq!(outcome.report.stop, StopReason::Cancelled);
    assert_eq!(outcome.drawing, relayout(None, &network(12, 3, 1), &Options::default()).unwrap().drawing);
}

/// Costs 1 for each node that may move, wherever it is.
struct Census;

impl Term for Census {
    fn cost(&mut self, _: &Window, _: usize, _: Spot, _: f32) -> f32 {
        1.0
    }

    fn total(&self, window: &Window) -> f32 {
        window.movable_count() as f32
    }
}

#[test]
fn the_terms_of_a_report_count_every_mover_once() {
    // One component is annealed in cells, in several passes, and the other in one window.
    let mut graph = network(400, 20, 1);
    (0..10).for_each(|i| _ = graph.add_node(Node::new(format!("small{i}"))).unwrap());
    (1..10).for_each(|i| _ = graph.add_edge(&format!("small{i}"), &format!("small{}", i / 2)).unwrap());
    let options = options(|options| options.add_term("census", 1.0, |_| Census));
    for last_fraction in [0.8, 2.0] {
        let mut observer = |progress: &Progress<'_>| {
            if progress.fraction > last_fraction { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        };
        let report = relayout_observed(None, &graph, &options, &mut observer).unwrap().report;
        assert_eq!(report.terms.iter().find(|term| term.name == "census").unwrap().cost, 410.0);
    }
}
