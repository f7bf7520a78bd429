//! The shape of an expression, without names or edges: those follow from the graph.

use std::ops::Range;
use std::sync::Arc;

use super::links::NONE;
use super::treedepth::Forest;

/// A node of a [`Plan`]. The vertex `v` is the node `v`.
pub type Id = u32;

/// What a node does with its children.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Step {
    Vertex,
    Union,
    Join,
    Order,
    /// Adds the second child, a vertex, to the first.
    Increment,
    /// Substitution into a pattern given by edges.
    Edges,
    /// Substitution into a tree-depth pattern. The forest's vertex `i` is child `i`.
    Pattern(Arc<Forest>),
}

/// The parameters of a plan.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Cost {
    pub k: u32,
    pub h: u32,
    pub l: u32,
    /// How many increments there are in all.
    pub increments: u32,
}

impl Cost {
    pub fn total(self) -> u32 {
        self.k + self.l
    }

    /// The key by which plans are compared; less is better. Fewer increments break a tie, since such a
    /// plan shows more structure.
    pub fn rank(self) -> impl Ord {
        (self.total(), self.h, self.l, self.increments)
    }

    /// The cost of two sibling subtrees together.
    fn beside(self, other: Self) -> Self {
        let increments = self.increments + other.increments;
        Self { k: self.k.max(other.k), h: self.h.max(other.h), l: self.l.max(other.l), increments }
    }
}

#[derive(Clone, Debug)]
pub struct PlanNode {
    pub step: Step,
    /// Its least vertex, which stands for it in a pattern.
    pub first: u32,
    /// How many vertices it has.
    pub size: u32,
    pub cost: Cost,
    children: Range<u32>,
}

/// Nodes over the vertices of one graph, children before parents. The last is the root.
#[derive(Clone, Debug)]
pub struct Plan {
    nodes: Vec<PlanNode>,
    children: Vec<Id>,
    vertex_count: usize,
}

impl Plan {
    /// A plan that has a leaf for each vertex, and no other node yet.
    pub fn new(vertex_count: usize) -> Self {
        let leaf =
            |first| PlanNode { step: Step::Vertex, first, size: 1, cost: Cost::default(), children: 0..0 };
        Self { nodes: (0..vertex_count as u32).map(leaf).collect(), children: Vec::new(), vertex_count }
    }

    /// The tree-depth expression that `forest` describes.
    pub fn of_forest(forest: &Forest) -> Self {
        let mut plan = Self::new(forest.len());
        let roots = plan.add_forest(forest, |v| v, |_| true, Vec::new());
        plan.add_union(&roots);
        plan
    }

    pub fn len(&self) -> usize {
        self.nodes.len()
    }

    /// How many numbers it holds, as a measure of memory.
    pub fn footprint(&self) -> usize {
        self.children.len() + self.nodes.len() * size_of::<PlanNode>() / size_of::<Id>()
    }

    pub fn root(&self) -> Id {
        self.nodes.len() as Id - 1
    }

    pub fn cost(&self) -> Cost {
        self.node(self.root()).cost
    }

    pub fn node(&self, id: Id) -> &PlanNode {
        &self.nodes[id as usize]
    }

    /// The children of `id`. A substitution's children are sorted by their least vertices.
    pub fn children(&self, id: Id) -> &[Id] {
        let range = &self.node(id).children;
        &self.children[range.start as usize..range.end as usize]
    }

    /// The least vertex of each child of `id`. For a substitution, the subgraph on these vertices is its
    /// pattern.
    pub fn representatives(&self, id: Id) -> Vec<u32> {
        self.children(id).iter().map(|&child| self.node(child).first).collect()
    }

    /// The vertices of `id`, ascending.
    pub fn vertices(&self, id: Id) -> Vec<u32> {
        let mut vertices = self.topmost(id, |_| true, |node| self.node(node).step == Step::Vertex);
        vertices.sort_unstable();
        vertices
    }

    /// The highest `wanted` nodes at or below `id`, looking only into those that are `promising`.
    pub fn topmost(
        &self,
        id: Id,
        promising: impl Fn(Id) -> bool,
        mut wanted: impl FnMut(Id) -> bool,
    ) -> Vec<Id> {
        let (mut found, mut pending) = (Vec::new(), vec![id]);
        while let Some(node) = pending.pop() {
            match promising(node) {
                true if wanted(node) => found.push(node),
                true => pending.extend(self.children(node).iter().rev()),
                false => {}
            }
        }
        found
    }

    /// Whether `id` is a substitution into a pattern given by edges of more than `most` vertices.
    pub fn is_wider(&self, id: Id, most: u32) -> bool {
        self.node(id).step == Step::Edges && self.children(id).len() > most as usize
    }

    /// Adds a node over `children`, and returns it. The new node is the root until another is added.
    pub fn add(&mut self, step: Step, children: &[Id]) -> Id {
        let start = self.children.len();
        self.children.extend_from_slice(children);
        if matches!(step, Step::Edges | Step::Pattern(_)) {
            self.children[start..].sort_unstable_by_key(|&child| self.nodes[child as usize].first);
        }
        let (mut first, mut size, mut cost) = (NONE, 0, Cost::default());
        for child in children.iter().map(|&child| self.node(child)) {
            (first, size, cost) = (first.min(child.first), size + child.size, cost.beside(child.cost));
        }
        match &step {
            Step::Increment => (cost.k, cost.increments) = (cost.k + 1, cost.increments + 1),
            Step::Edges => cost.h = cost.h.max(children.len() as u32),
            Step::Pattern(forest) => cost.l = cost.l.max(forest.depth()),
            _ => {}
        }
        self.nodes.push(PlanNode {
            step,
            first,
            size,
            cost,
            children: start as u32..self.children.len() as u32,
        });
        self.root()
    }

    /// The union of `children`, or the only one of them.
    pub fn add_union(&mut self, children: &[Id]) -> Id {
        if let [only] = children { *only } else { self.add(Step::Union, children) }
    }

    /// Adds the `chosen` vertices of `forest` as increments, and returns the plan's node for each root of
    /// the forest. `vertex` maps the forest's vertices to the graph's. The subtrees below the chosen
    /// vertices must be in the plan already: `finished` pairs the top vertex of each with its node.
    pub fn add_forest(
        &mut self,
        forest: &Forest,
        vertex: impl Fn(u32) -> u32,
        chosen: impl Fn(u32) -> bool,
        finished: Vec<(u32, Id)>,
    ) -> Vec<Id> {
        let mut made = vec![NONE; forest.len()];
        finished.into_iter().for_each(|(top, node)| made[top as usize] = node);
        let (children, mut below) = (forest.children(), Vec::new());
        for &v in forest.bottom_up().iter().filter(|&&v| chosen(v)) {
            below.clear();
            below.extend(children.heads(v).iter().map(|&child| made[child as usize]));
            made[v as usize] = if below.is_empty() {
                vertex(v)
            } else {
                let rest = self.add_union(&below);
                self.add(Step::Increment, &[rest, vertex(v)])
            };
        }
        forest.roots().map(|root| made[root as usize]).collect()
    }

    /// A copy of the subtree of `root`, with each node swapped for its `replacement`, from the top down.
    /// A replacement is the node itself, or another node with the same vertices.
    pub fn rewritten(&self, root: Id, replacement: impl Fn(Id) -> Id) -> Self {
        let mut top_down = Vec::new();
        let mut pending = vec![root];
        while let Some(node) = pending.pop().map(&replacement) {
            top_down.push(node);
            pending.extend(self.children(node));
        }
        let (mut plan, mut finished) = (Self::new(self.vertex_count), Vec::new());
        for node in top_down.into_iter().rev() {
            let start = finished.len() - self.children(node).len();
            let made = match &self.node(node).step {
                Step::Vertex => node,
                step => plan.add(step.clone(), &finished[start..]),
            };
            finished.truncate(start);
            finished.push(made);
        }
        plan
    }
}
