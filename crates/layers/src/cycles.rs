//! Chooses the arrows that run against the flow, so that the others have no cycle.

use petgraph::graph::DiGraph;

use crate::links::Lists;

/// For each of `count` nodes, a number that it shares with the nodes that it has a cycle with.
pub(crate) fn strong_components(count: usize, arrows: impl Iterator<Item = [usize; 2]>) -> Vec<usize> {
    let mut graph = DiGraph::<(), ()>::with_capacity(count, 0);
    (0..count).for_each(|_| _ = graph.add_node(()));
    graph.extend_with_edges(arrows.map(|[from, to]| (from as u32, to as u32)));
    let mut numbers = vec![0; count];
    for (number, component) in petgraph::algo::kosaraju_scc(&graph).into_iter().enumerate() {
        component.into_iter().for_each(|node| numbers[node.index()] = number);
    }
    numbers
}

/// Whether a path leads from one node to another. `seen` holds, for each node, the last search that reached it.
fn leads(next: &[Vec<usize>], [from, to]: [usize; 2], seen: &mut [usize], search: usize) -> bool {
    let mut open = vec![from];
    while let Some(node) = open.pop() {
        if node == to {
            return true;
        }
        open.extend(next[node].iter().filter(|&&each| std::mem::replace(&mut seen[each], search) != search));
    }
    false
}

/// For each of the `open` arrows, whether it must run back. The `fixed` arrows, which have no cycle, do not.
///
/// Arrows are taken in the order of a depth-first search, so the one that runs back is the one that closes its cycle.
/// The search starts at the nodes of `firsts`, in that order.
pub(crate) fn back_arrows(fixed: &[[usize; 2]], open: &[[usize; 2]], firsts: &[usize]) -> Vec<bool> {
    let count = firsts.len();
    let component = strong_components(count, fixed.iter().chain(open).copied());
    let is_cyclic = |&[from, to]: &[usize; 2]| component[from] == component[to];
    let mut is_back = vec![false; open.len()];
    if !open.iter().any(is_cyclic) {
        return is_back;
    }
    let (mut next, mut has_fixed) = (vec![Vec::new(); count], vec![false; count]);
    for &[from, to] in fixed.iter().filter(|arrow| is_cyclic(arrow)) {
        next[from].push(to);
        has_fixed[component[from]] = true;
    }
    let leaving = Lists::new(count, open.iter().enumerate().map(|(arrow, ends)| (ends[0], arrow)));
    let (mut is_reached, mut is_on_path, mut seen) = (vec![false; count], vec![false; count], vec![usize::MAX; count]);
    for &first in firsts {
        let mut path = Vec::from_iter((!std::mem::replace(&mut is_reached[first], true)).then_some((first, 0)));
        while let Some((node, turn)) = path.pop() {
            is_on_path[node] = turn < leaving[node].len();
            let Some(&arrow) = leaving[node].get(turn) else { continue };
            path.push((node, turn + 1));
            let to = open[arrow][1];
            if is_cyclic(&open[arrow]) {
                is_back[arrow] =
                    is_on_path[to] || (has_fixed[component[to]] && leads(&next, [to, node], &mut seen, arrow));
                next[node].extend((!is_back[arrow]).then_some(to));
            }
            if !is_back[arrow] && !std::mem::replace(&mut is_reached[to], true) {
                path.push((to, 0));
            }
        }
    }
    is_back
}
