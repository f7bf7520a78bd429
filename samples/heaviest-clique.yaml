# The heaviest clique need not be the largest. A union keeps its best child, a join adds its
# children up, and a substitution looks for the heaviest clique of its pattern. An added vertex
# wins only if it and the best clique among its neighbours beat what was there before.
name: The heaviest team
description: People who all get along form a team. The juniors and their mentor are the largest, but not the strongest.
problem: clique
weights: {ann: 3, bob: 2, cat: 2.5, dan: -1, eve: 2}
expression:
  inc: eve
  neighbors: [bob, cat, j1]
  of:
    subst:
      juniors: {clique: 4, prefix: j}
      mentor: dan
      leads: {union: [ann, bob]}
      expert: cat
    edges: [[juniors, mentor], [mentor, leads], [leads, expert]]
