expression:
  subst: {p: a, q: b, r: c}
  edges:
    - [p, q, r]
