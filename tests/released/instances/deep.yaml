version: 1
name: Random expression with seed 3
expression:
  inc: v70
  neighbors: [v26]
  of:
    inc: v69
    neighbors: [v5, v30, v42]
    of:
      inc: v68
      neighbors: [v10, v65]
      of:
        inc: v67
        of:
          inc: v66
          of:
            inc: v65
            neighbors: [v12, v28, v34, v44]
            of:
              inc: v64
              neighbors: [v2]
              of:
                inc: v63
                neighbors: [v37]
                of:
                  inc: v62
                  neighbors: [v1, v26, v27, v46]
                  of:
                    inc: v61
                    of:
                      inc: v60
                      neighbors: [v11, v32]
                      of:
                        inc: v59
                        neighbors: [v9, v54]
                        of:
                          inc: v58
                          of:
                            inc: v57
                            neighbors: [v1, v12]
                            of:
                              inc: v56
                              neighbors: [v24, v37, v42]
                              of:
                                inc: v55
                                neighbors: [v10, v12, v21, v28]
                                of: {use: part1}
parts:
  part1:
    inc: v54
    neighbors: [v1]
    of:
      inc: v53
      neighbors: [v37]
      of:
        inc: v52
        neighbors: [v15, v22, v24]
        of:
          inc: v51
          of:
            union:
              - {join: [v1, v2]}
              - v3
              - inc: v50
                neighbors: [v34]
                of:
                  inc: v49
                  of:
                    inc: v48
                    neighbors: [v8, v35]
                    of:
                      inc: v47
                      of:
                        inc: v46
                        of:
                          inc: v45
                          neighbors: [v18, v34]
                          of:
                            inc: v44
                            of:
                              inc: v43
                              neighbors: [v16]
                              of:
                                inc: v42
                                neighbors: [v10, v11, v36]
                                of:
                                  inc: v41
                                  neighbors: [v10, v33, v38]
                                  of:
                                    inc: v40
                                    of: {use: part2}
  part2:
    inc: v39
    neighbors: [v27, v35]
    of:
      inc: v38
      neighbors: [v18]
      of:
        inc: v37
        neighbors: [v16]
        of:
          inc: v36
          neighbors: [v5]
          of:
            inc: v35
            neighbors: [v17]
            of:
              inc: v34
              of:
                inc: v33
                neighbors: [v26]
                of:
                  inc: v32
                  of:
                    inc: v31
                    neighbors: [v4, v29]
                    of:
                      inc: v30
                      neighbors: [v19, v26]
                      of:
                        inc: v29
                        neighbors: [v21]
                        of:
                          inc: v28
                          neighbors: [v22]
                          of:
                            inc: v27
                            neighbors: [v15]
                            of:
                              inc: v26
                              of:
                                inc: v25
                                of:
                                  inc: v24
                                  neighbors: [v13]
                                  of: {use: part3}
  part3:
    inc: v23
    neighbors: [v7]
    of:
      inc: v22
      of:
        inc: v21
        neighbors: [v11]
        of:
          inc: v20
          neighbors: [v4]
          of:
            inc: v19
            neighbors: [v10]
            of:
              inc: v18
              of:
                inc: v17
                of:
                  inc: v16
                  of:
                    inc: v15
                    of:
                      inc: v14
                      of:
                        inc: v13
                        of:
                          inc: v12
                          of:
                            inc: v11
                            of:
                              inc: v10
                              of:
                                inc: v9
                                of:
                                  inc: v8
                                  of: {use: part4}
  part4: {inc: v7, neighbors: [v4], of: {inc: v6, of: {inc: v5, of: v4}}}
