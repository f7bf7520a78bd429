directed: true
expression:
  inc: x
  neighbors: {a: 1}
  out: [a]
  of: a
