expression:
  union: [a, b]
  edge_weight: 2
