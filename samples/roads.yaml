# Weights on edges alone: each road has a length, and passing through a town costs nothing.
# The direct road from Aster to Birch is longer than the way round by the bridge.
#   graphexpr solve sample:roads --from Aster --to Harbor
name: A small road map
description: Six places and eight roads, in kilometres. W switches to counting the roads instead.
problem: distances
default_weight: 0
expression:
  inc: Bridge
  neighbors: {Aster: 6, Birch: 5, Dune: 12.5}
  of:
    inc: Cliff
    neighbors: {Birch: 4, Dune: 7, Harbor: 15}
    of:
      union:
        - {join: [Aster, Birch], edge_weight: 14}
        - {join: [Dune, Harbor], edge_weight: 3}
