version: 1
name: Random expression with seed 2
directed: true
default_weight: 30
weights: {v1: 48, v2: 35, v3: 13, v4: 47, v5: 45, v6: 42, v7: 16, v8: 22, v9: 16, v10: 46, v11: 31,
    v12: -3, v13: -9, v14: -6, v15: -1, v16: -9}
expression:
  inc: v18
  in: [v4, v17]
  out: [v1, v2, v4, v5, v13, v14, v15]
  of:
    subst:
      p1: {inc: v3, in: [v2], of: {join: [v1, v2]}}
      p2:
        inc: v11
        in: [v6, v7]
        out: [v4]
        of:
          subst: {p1: v4, p2: v5, p3: v6, p4: v7, p5: v8, p6: v9, p7: v10}
          pattern:
            union:
              - inc: p6
                out: [p2, p5]
                of:
                  union:
                    - inc: p4
                      in: [p1, p3]
                      of: {union: [p1, p2, p3]}
                    - p5
              - p7
      p3: {union: [v12, v13, v14]}
      p4: {inc: v17, in: [v15], out: [v15, v16], of: {union: [v15, v16]}}
    edges: [[p1, p4], [p2, p3], [p2, p4], [p3, p2], [p4, p2]]
