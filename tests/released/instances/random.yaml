version: 1
name: Random expression with seed 1
default_weight: 2
weights: {v1: 9, v3: 21, v4: 4, v5: 35, v6: 8, v7: 23, v9: 30, v10: 49, v11: 33, v12: 34, v13: 15,
    v14: 36, v15: 47, v16: 46}
expression:
  inc: v16
  neighbors: [v1, v5, v6, v9, v10, v12, v14, v15]
  of:
    subst:
      p1:
        subst:
          p1: v1
          p2: {inc: v3, of: v2}
          p3: {join: [v4, v5]}
          p4: v6
        edges: []
      p2: {union: [v7, v8]}
      p3: {union: [v9, v10]}
      p4:
        inc: v15
        neighbors: [v11, v12]
        of:
          subst: {p1: v11, p2: v12, p3: v13, p4: v14}
          pattern:
            union:
              - {inc: p3, neighbors: [p1], of: {union: [p1, p2]}}
              - p4
    edges: [[p1, p3], [p2, p3]]
