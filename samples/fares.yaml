# A dense graph with few different weights: one number prices every trip between two zones,
# so 25,562 arcs take a few lines. One arc is negative, and yet no cycle is.
#   graphexpr solve sample:fares --from suburb1 --to airport
name: Fares between zones
description: Every trip within a zone, and between two neighbouring zones, has one fare. The shuttle pays 2 to whoever parks and rides, so the potentials of all that follows it are lowered.
directed: true
problem: distances
default_weight: 0
expression:
  inc: shuttle
  in: {suburb1: 1}
  out: {center1: -2}
  of:
    label: zones
    subst:
      outer: {clique: 100, prefix: suburb, edge_weight: 2.5}
      inner: {clique: 60, prefix: center, edge_weight: 1.5}
      far: airport
    edges: [[outer, inner, 4], [inner, outer, 3], [inner, far, 9], [far, inner, 9]]
