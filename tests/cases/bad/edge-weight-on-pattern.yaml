expression:
  subst: {p: a}
  pattern: p
  edge_weight: 2
