expression:
  join: [a, b]
  edge_weight: 1e-40
