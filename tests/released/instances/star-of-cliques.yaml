version: 1
name: Cliques of 2 in a subdivided star of degree 2
expression:
  subst:
    end1: {clique: 2, prefix: end1_}
    mid1: {clique: 2, prefix: mid1_}
    end2: {clique: 2, prefix: end2_}
    mid2: {clique: 2, prefix: mid2_}
    hub: {clique: 2, prefix: hub_}
  pattern:
    inc: hub
    neighbors: [mid1, mid2]
    of:
      union:
        - {inc: mid1, neighbors: [end1], of: end1}
        - {inc: mid2, neighbors: [end2], of: end2}
