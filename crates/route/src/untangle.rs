//! Takes up new routes that cross, and lays them again.
//!
//! The edge that was routed first knew nothing of those after it. So each that crosses another is routed again among
//! them all, and then each two that still cross are routed in the other order. A change stays only if it is cheaper.

use std::collections::BTreeMap;

use crate::find::Job;
use crate::scene::Scene;

/// How often all routes are gone through, at most.
const ROUNDS: usize = 3;
/// A route with more crossings than this lies in a thicket that no detour will thin, and trying takes long.
const HOPELESS: usize = 8;
/// The most rivals with which one route is laid again in a round.
const MOST_RIVALS: usize = 3;
/// A gain below this is rounding.
const GAIN: f64 = 0.125;

pub(crate) fn untangle(scene: &mut Scene, jobs: &[Job<'_>], should_stop: &dyn Fn() -> bool) {
    let places: BTreeMap<usize, usize> = jobs.iter().enumerate().map(|(place, job)| (job.ends.wire, place)).collect();
    let rivals_of = |scene: &Scene, job: &Job<'_>| {
        let wires = job.present_price(scene).rivals;
        let mut rivals: Vec<usize> = wires.iter().filter_map(|wire| places.get(wire).copied()).collect();
        rivals.sort_unstable();
        rivals.dedup();
        if wires.len() > HOPELESS { Vec::new() } else { rivals }
    };
    let mut is_due = vec![true; jobs.len()];
    for _ in 0..ROUNDS {
        for (place, job) in jobs.iter().enumerate() {
            if !std::mem::take(&mut is_due[place]) || should_stop() {
                continue;
            }
            let rivals = rivals_of(scene, job);
            let pairs = rivals.iter().take(MOST_RIVALS).map(|&rival| vec![job, &jobs[rival]]);
            let mut trials = (!rivals.is_empty()).then(|| vec![job]).into_iter().chain(pairs);
            if trials.any(|trial| lay_again(scene, &trial)) {
                rivals.into_iter().chain(rivals_of(scene, job)).chain([place]).for_each(|other| is_due[other] = true);
            }
        }
    }
}

/// Takes up the routes of `jobs` and lays them in that order. Returns whether that was cheaper, and else undoes it.
fn lay_again(scene: &mut Scene, jobs: &[&Job<'_>]) -> bool {
    let (mut gain, mut old) = (0.0, Vec::new());
    for job in jobs.iter().rev() {
        gain += job.present_price(scene).cost;
        old.push((job.ends.wire, scene.set_points(job.ends.wire, Vec::new())));
    }
    for job in jobs {
        if gain > GAIN {
            let points = job.find(scene);
            gain -= job.price(scene, &points).cost;
            scene.set_points(job.ends.wire, points);
        }
    }
    if gain <= GAIN {
        old.into_iter().for_each(|(wire, points)| _ = scene.set_points(wire, points));
    }
    gain > GAIN
}
