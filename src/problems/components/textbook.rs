//! The check for `--verify`: the same values, found by plain searches on the expanded graph.

use super::Components;
use crate::expr::VertexId;
use crate::graph::Adjacency;
use crate::progress::{Progress, Stopped};
use crate::report::{ScalarValue, VertexTable};

const NONE: u32 = u32::MAX;

/// Whether `found`, and its `table` for each vertex, are right for the graph of these `arcs`.
pub(super) fn confirms(
    arcs: &Adjacency,
    directed: bool,
    found: &Components,
    table: &VertexTable,
    progress: &Progress,
) -> Result<bool, Stopped> {
    let (count, edges, reversed) = (arcs.vertex_count(), arcs.symmetric(), arcs.reversed());
    let vertices = || 0..count as u32;
    let has = |name: &str, value: &dyn Fn(u32) -> usize| {
        let column = table.columns.iter().find(|column| column.name() == name);
        column.is_some_and(|column| vertices().all(|v| column.get(v as usize) == ScalarValue::from(value(v))))
    };
    if found.sizes().iter().sum::<usize>() != count {
        return Ok(false);
    }
    let weak = flood(&edges, vertices());
    let mut is_right = is_partition(&weak, found.sizes(), |v| Some(found.component(v)))
        && has("degree", &|v| edges.heads(v).len());
    progress.check()?;
    let mut has_cycle = edges.arc_count() / 2 + found.sizes().len() > count;
    if directed {
        // Kosaraju's method labels the strong components in an order in which no arc leads back.
        let strong = flood(&reversed, finishing_order(arcs).into_iter().rev());
        let mut in_order: Vec<u32> = vertices().collect();
        in_order.sort_by_key(|&v| strong[v as usize]);
        let mut layers = vec![0; count];
        for (tail, head) in in_order.iter().flat_map(|&v| arcs.heads(v).iter().map(move |&head| (v, head))) {
            let [from, to] = [tail, head].map(|end| strong[end as usize] as usize);
            layers[to] = layers[to].max(layers[from] + usize::from(from != to));
        }
        let sizes = found.strong_sizes().unwrap_or_default();
        is_right &= is_partition(&strong, sizes, |v| found.strong_component(v))
            && has("layer", &|v| layers[strong[v as usize] as usize])
            && has("in_degree", &|v| reversed.heads(v).len())
            && has("out_degree", &|v| arcs.heads(v).len());
        has_cycle = sizes.len() < count;
    }
    progress.check()?;
    Ok(is_right && found.cycle().map_or(!has_cycle, |cycle| is_shortest_cycle(arcs, directed, cycle)))
}

/// Searches from each of `starts` that has no label yet, and labels the unlabelled vertices that it reaches.
/// The first search gives the label 0, the next 1, and so on.
fn flood(arcs: &Adjacency, starts: impl Iterator<Item = u32>) -> Vec<u32> {
    let (mut labels, mut next) = (vec![NONE; arcs.vertex_count()], 0);
    for start in starts {
        let mut open = Vec::from_iter((labels[start as usize] == NONE).then_some(start));
        next += open.len() as u32;
        while let Some(v) = open.pop() {
            if std::mem::replace(&mut labels[v as usize], next - 1) == NONE {
                open.extend(arcs.heads(v).iter().filter(|&&head| labels[head as usize] == NONE));
            }
        }
    }
    labels
}

/// The vertices in the order in which a depth-first search leaves them.
fn finishing_order(arcs: &Adjacency) -> Vec<u32> {
    let (mut is_seen, mut order) = (vec![false; arcs.vertex_count()], Vec::new());
    for start in 0..arcs.vertex_count() as u32 {
        let mut is_new = |v: u32| !std::mem::replace(&mut is_seen[v as usize], true);
        let mut path = Vec::from_iter(is_new(start).then(|| (start, arcs.heads(start).iter())));
        while let Some((v, heads)) = path.last_mut() {
            match heads.find(|&&head| is_new(head)) {
                Some(&head) => path.push((head, arcs.heads(head).iter())),
                None => {
                    order.push(*v);
                    path.pop();
                }
            }
        }
    }
    order
}

/// Whether `number` splits the vertices into the same classes as `labels`, and the classes have these
/// `sizes`, the largest first.
fn is_partition(labels: &[u32], sizes: &[usize], number: impl Fn(VertexId) -> Option<usize>) -> bool {
    let (mut numbers, mut counted) = (vec![None; labels.len()], vec![0; sizes.len()]);
    let agrees = (0..).zip(labels).all(|(v, &label)| {
        let own = number(VertexId(v)).filter(|&own| own < sizes.len());
        own.into_iter().for_each(|own| counted[own] += 1);
        own.is_some() && *numbers[label as usize].get_or_insert(own) == own
    });
    agrees
        && numbers.iter().flatten().count() == sizes.len()
        && counted == sizes
        && sizes.is_sorted_by(|a, b| a >= b)
}

/// Whether `cycle` is a simple cycle of the graph, and no cycle through its first vertex is shorter.
fn is_shortest_cycle(arcs: &Adjacency, directed: bool, cycle: &[VertexId]) -> bool {
    let first = cycle[0].0;
    // For each vertex reached: its distance from `first`, and the neighbour of `first` that its path starts
    // with.
    let mut reached: Vec<Option<(usize, u32)>> = vec![None; arcs.vertex_count()];
    reached[first as usize] = Some((0, first));
    let mut queue = std::collections::VecDeque::from([(first, 0, first)]);
    let mut shortest = usize::MAX;
    while let Some((v, distance, branch)) = queue.pop_front() {
        for &head in arcs.heads(v) {
            match reached[head as usize] {
                None => {
                    let branch = if v == first { head } else { branch };
                    reached[head as usize] = Some((distance + 1, branch));
                    queue.push_back((head, distance + 1, branch));
                }
                Some(_) if directed && head == first => shortest = shortest.min(distance + 1),
                Some((other, own)) if !directed && head != first && own != branch => {
                    shortest = shortest.min(distance + 1 + other)
                }
                Some(_) => {}
            }
        }
    }
    let mut closed = cycle.iter().zip(cycle.iter().cycle().skip(1));
    let distinct: std::collections::HashSet<_> = cycle.iter().collect();
    closed.all(|(tail, head)| arcs.has_arc(tail.0, head.0)) && [distinct.len(), cycle.len()] == [shortest; 2]
}
