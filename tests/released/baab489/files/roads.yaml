version: 1
default_weight: 0
expression:
  inc: Inn
  neighbors: {Mill: 7, Ford: 2.5, Quay: 1, Dock: 0.25}
  of:
    union:
      - inc: Ford
        neighbors: {Mill: 4, Barn: 6, "Zoë's": 12}
        of:
          union:
            - {join: [Mill, Barn], edge_weight: 1.5}
            - "Zoë's"
      - {join: [Quay, Dock], edge_weight: 3}
