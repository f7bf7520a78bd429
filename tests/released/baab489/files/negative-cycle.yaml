version: 1
name: A negative cycle
description: "Three harmless pieces, arranged in a ring. Continue to see which step closes the cycle."
directed: true
problem: negative-cycle
weights: {a: -1, b: -2, d: 4, e: 1.5, x: 2}
expression:
  subst:
    M1: {order: [a, b]}
    M2: {union: [c, d]}
    e: e
    x: x
  edges: [[M1, M2], [M2, e], [e, M1], [e, x]]
