expression:
  subst: {p: a, q: b}
  edges:
    - [p, q, 2]
    - [q, p, 3]
