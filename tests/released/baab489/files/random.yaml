version: 1
name: Random expression with seed 5
directed: true
default_weight: 48
weights: {v1: 28, v2: 22, v3: 32, v4: 37, v5: 16, v6: 34, v8: 35, v9: 12, v10: 39, v11: 33, v12: 25,
    v13: 16, v14: 32, v15: 19, v17: 46, v18: 17, v19: -3, v20: 44, v21: 34, v22: 23, v23: 38, v24: 33}
expression:
  inc: v24
  in: [v2, v3, v7, v10, v16, v19, v20, v21]
  out: [v3, v6, v8, v10, v14, v20, v23]
  of:
    subst:
      p1:
        inc: v8
        in: [v5, v6]
        out: [v1, v2, v3, v6, v7]
        of:
          order:
            - v1
            - {join: [v2, v3]}
            - {join: [v4, v5]}
            - v6
            - v7
      p2: {inc: v10, out: [v9], of: v9}
      p3:
        inc: v17
        in: [v15]
        out: [v12]
        of:
          subst:
            p1: v11
            p2: {union: [v12, v13]}
            p3: v14
            p4: {order: [v15, v16]}
          pattern:
            union:
              - {inc: p2, of: p1}
              - p3
              - p4
      p4:
        subst:
          p1: v18
          p2: v19
          p3: v20
          p4: {union: [v21, v22]}
          p5: v23
        pattern:
          union:
            - {inc: p3, in: [p2], out: [p1, p2], of: {union: [p1, p2]}}
            - p4
            - p5
    edges: [[p1, p2], [p1, p4], [p2, p3], [p3, p4], [p4, p1], [p4, p3]]
