expression:
  inc: x
  neighbors: {a: 1, b}
  of: {union: [a, b]}
