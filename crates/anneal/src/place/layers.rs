//! A first layered drawing, after Sugiyama, Tagawa and Toda, with straight edges.

use crate::network::Network;
use crate::order::sort_by_key;

const SWEEPS: usize = 12;

/// The nodes in an order in which few arrows run backwards: the reverse of that in which a depth-first search from
/// the sources leaves them.
fn forward_order(count: usize, arrows: &[[usize; 2]]) -> Vec<usize> {
    let (mut leaving, mut arriving) = (vec![Vec::new(); count], vec![0usize; count]);
    for &[from, to] in arrows {
        leaving[from].push(to);
        arriving[to] += 1;
    }
    let mut roots: Vec<usize> = (0..count).collect();
    sort_by_key(&mut roots, |node| (arriving[node] > 0, arriving[node] as isize - leaving[node].len() as isize));
    let (mut seen, mut order) = (vec![false; count], Vec::with_capacity(count));
    for root in roots {
        let mut path = Vec::from_iter((!std::mem::replace(&mut seen[root], true)).then_some(root));
        while let Some(&node) = path.last() {
            match leaving[node].pop() {
                Some(next) => path.extend((!std::mem::replace(&mut seen[next], true)).then_some(next)),
                None => order.extend(path.pop()),
            }
        }
    }
    order.reverse();
    order
}

/// Each node's layer: as early as its arrows allow, and then later if more of them leave than arrive.
fn ranks(network: &Network, order: &[usize]) -> Vec<usize> {
    let mut place = vec![0; order.len()];
    order.iter().enumerate().for_each(|(i, &node)| place[node] = i);
    let mut ranks = vec![0; order.len()];
    for &node in order {
        ranks[node] = network
            .neighbours(node)
            .filter(|&other| place[other] < place[node])
            .map(|other| ranks[other] + 1)
            .max()
            .unwrap_or(0);
    }
    for &node in order.iter().rev() {
        let later = network.neighbours(node).filter(|&other| place[other] > place[node]);
        if 2 * later.clone().count() > network.neighbours(node).len() {
            ranks[node] = later.map(|other| ranks[other] - 1).min().unwrap_or(0);
        }
    }
    ranks
}

/// The places nearest to `wanted`, which is sorted, that keep boxes of these widths apart: runs that would overlap
/// are merged, and each run sits at the mean of what its members want.
fn spread(wanted: &[f64], widths: &[f64]) -> Vec<f64> {
    let mut offsets = vec![0.0; wanted.len()];
    (1..wanted.len()).for_each(|i| offsets[i] = offsets[i - 1] + (widths[i - 1] + widths[i]) / 2.0);
    let mut runs: Vec<(f64, usize)> = Vec::new();
    for (wanted, offset) in wanted.iter().zip(&offsets) {
        let mut run = (wanted - offset, 1);
        while let Some(last) = runs.pop_if(|last| last.0 / last.1 as f64 >= run.0 / run.1 as f64) {
            run = (run.0 + last.0, run.1 + last.1);
        }
        runs.push(run);
    }
    let starts = runs.into_iter().flat_map(|(sum, count)| std::iter::repeat_n(sum / count as f64, count));
    starts.zip(offsets).map(|(start, offset)| start + offset).collect()
}

/// Each node's layer, and its centre along the layer. `widths` include the room between boxes, and `guess` gives the
/// first order within layers.
pub(super) fn layers(
    network: &Network,
    arrows: &[[usize; 2]],
    widths: &[f64],
    guess: &[f64],
) -> (Vec<usize>, Vec<f64>) {
    let ranks = ranks(network, &forward_order(network.len(), arrows));
    let mut layers = vec![Vec::new(); ranks.iter().max().map_or(0, |last| last + 1)];
    ranks.iter().enumerate().for_each(|(node, &rank)| layers[rank].push(node));
    let mut across = guess.to_vec();
    for sweep in 0..=SWEEPS {
        for step in 0..layers.len() {
            let rank = if sweep % 2 == 1 { step } else { layers.len() - 1 - step };
            // The early sweeps look only at the layers that they have passed, and the first at none.
            let counts = |other: usize| sweep > SWEEPS - 4 || (sweep > 0 && (ranks[other] < rank) == (sweep % 2 == 1));
            let mean = |node: usize| {
                let (sum, count) = network
                    .neighbours(node)
                    .filter(|&other| counts(other))
                    .fold((0.0, 0.0), |(sum, count), other| (sum + across[other], count + 1.0));
                if count > 0.0 { sum / count } else { across[node] }
            };
            let mut wishes: Vec<(f64, usize)> = layers[rank].iter().map(|&node| (mean(node), node)).collect();
            wishes.sort_by(|a, b| a.0.total_cmp(&b.0).then(across[a.1].total_cmp(&across[b.1])));
            let (wanted, sizes): (Vec<f64>, Vec<f64>) = wishes.iter().map(|&(wish, node)| (wish, widths[node])).unzip();
            wishes.iter().zip(spread(&wanted, &sizes)).for_each(|(&(_, node), place)| across[node] = place);
        }
    }
    (ranks, across)
}
