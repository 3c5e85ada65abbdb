//! A first drawing of a large connected network: springs and repulsion on ever finer versions of it, after Walshaw
//! and Hu, from a coarsest version that is drawn by stress.

use relayout_metrics::terms::Spot;

use super::descent::Descent;
use super::pivots::Pivots;
use super::repulsion::Repulsion;
use crate::network::Network;
use crate::order::sort_by_key;
use crate::random::Random;
use crate::stop::Stop;
use crate::threads;

/// A network of up to this many nodes is drawn by stress over all its pairs.
pub(super) const SMALL: usize = 300;

/// The rounds at a large level, and the longest step in the first and in the last.
const ROUNDS: f32 = 36.0;
const STEPS: [f32; 2] = [0.6, 0.05];

/// The rounds at each level once the run should stop. With fewer, separating the nodes afterwards takes longer.
const HURRIED_ROUNDS: usize = 6;

/// The strength of repulsion against that of an edge.
const CHARGE: f32 = 0.5;

/// The share of its last step that a node takes again. It speeds up the unfolding of whole regions.
const INERTIA: f32 = 0.7;

/// The rounds of descent at the coarsest level, and the rounds for which one tree of repulsion serves. A tree that is
/// kept longer is cheaper and less exact.
const COARSEST_ROUNDS: usize = 30;
const ROUNDS_PER_TREE: usize = 8;

/// How far the nodes of one cluster start from each other, in edge lengths.
const JITTER: f32 = 0.2;

/// A level of this many nodes gets twice the rounds, and none more than the second factor.
const CHEAP: [f32; 2] = [2000.0, 4.0];

/// Merges each node with a neighbour, or failing that with another neighbour of one. Returns each node's cluster.
fn coarsen(network: &Network, random: &mut Random) -> (Vec<usize>, usize) {
    const ALONE: usize = usize::MAX;
    let mut order: Vec<usize> = (0..network.len()).collect();
    random.shuffle(&mut order);
    sort_by_key(&mut order, |node| network.neighbours(node).len());
    let (mut clusters, mut count) = (vec![ALONE; network.len()], 0);
    let mut waiting_at = vec![ALONE; network.len()];
    for &node in &order {
        if clusters[node] != ALONE {
            continue;
        }
        let free = network.neighbours(node).filter(|&other| clusters[other] == ALONE);
        let partner = free.min_by_key(|&other| network.neighbours(other).len());
        let hub = network.neighbours(node).next().filter(|_| partner.is_none());
        match hub.map(|hub| (hub, std::mem::replace(&mut waiting_at[hub], ALONE))) {
            Some((_, cluster)) if cluster != ALONE => clusters[node] = cluster,
            single => {
                single.into_iter().for_each(|(hub, _)| waiting_at[hub] = count);
                [node].into_iter().chain(partner).for_each(|each| clusters[each] = count);
                count += 1;
            }
        }
    }
    (clusters, count)
}

/// Moves each node a step, which shrinks from round to round, along the force on it.
fn relax(network: &Network, spots: &mut [Spot], rounds: usize) {
    let mut pushes = vec![Spot::default(); spots.len()];
    let (mut next, mut speeds) =
        (vec![(Spot::default(), Spot::default()); spots.len()], vec![Spot::default(); spots.len()]);
    let (mut tree, mut pivots) = (Repulsion::new(spots), Pivots::new(network));
    let [first, last] = STEPS;

    for round in 0..rounds {
        if (round + 1) % ROUNDS_PER_TREE == 0 {
            tree = Repulsion::new(spots);
        }
        tree.pushes(spots, &mut pushes);
        pivots.follow(spots);
        let longest = first * libm::powf(last / first, round as f32 / rounds as f32);
        threads::fill(&mut next, 1024, |start, next| {
            for ((next, &node), &push) in next.iter_mut().zip(&tree.order[start..]).zip(&pushes[start..]) {
                let at = spots[node as usize];
                let (mut force, mut stiffness) = (push * CHARGE + pivots.pull(node as usize, at), 1.0);
                for other in network.neighbours(node as usize) {
                    let along = spots[other] - at;
                    let length = along.length();
                    (force, stiffness) = (force + along * length, stiffness + 1.5 * length);
                }
                let step = force * (1.0 / stiffness) + speeds[node as usize] * INERTIA;
                let step = step * (longest / step.length().max(longest));
                *next = (at + step, step);
            }
        });
        tree.order.iter().zip(&next).for_each(|(&node, &next)| (spots[node as usize], speeds[node as usize]) = next);
    }
}

/// Places for the nodes of a connected network, with edges about 1 long.
pub(super) fn draw(network: &Network, random: &mut Random, stop: &mut Stop<'_>) -> Vec<Spot> {
    if network.len() <= SMALL {
        let mut spots: Vec<Spot> = (0..network.len()).map(|_| random.in_disc()).collect();
        Descent::new(network, network.len()).run(&mut spots, COARSEST_ROUNDS, f32::MAX, random);
        return spots;
    }
    let (clusters, count) = coarsen(network, random);
    let mut edges: Vec<[usize; 2]> =
        network.edges().map(|[a, b]| [clusters[a].min(clusters[b]), clusters[a].max(clusters[b])]).collect();
    edges.retain(|[a, b]| a != b);
    edges.sort_unstable();
    edges.dedup();
    let coarse = Network::new(count, edges.iter().copied());
    drop(edges);
    let places = draw(&coarse, random, stop);
    let growth = (network.len() as f32 / count as f32).sqrt();
    let mut spots: Vec<Spot> =
        clusters.iter().map(|&cluster| places[cluster] * growth + random.in_disc() * JITTER).collect();
    // Small levels are cheap, and decide the shape.
    let rounds = (ROUNDS * (1.0 + CHEAP[0] / network.len() as f32).min(CHEAP[1])) as usize;
    let rounds = if stop.is_due().is_some() { HURRIED_ROUNDS } else { rounds };
    threads::within_pool(|| relax(network, &mut spots, rounds));
    spots
}
