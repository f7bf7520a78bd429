version: 1
directed: true
problem: negative-cycle
weights: {m1: -2.5, m2: 4, x: 3}
expression:
  order:
    - {independent: 2, prefix: s}
    - {join: [m1, {vertex: m2, label: Middle}]}
    - {empty: true}
    - {clique: 2, prefix: t}
    - x
