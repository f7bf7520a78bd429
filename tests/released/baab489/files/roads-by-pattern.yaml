version: 1
default_weight: 0
expression:
  subst: {Barn: Barn, Mill: Mill, "Zoë's": "Zoë's", Ford: Ford, Quay: Quay, Dock: Dock, Inn: Inn}
  pattern:
    inc: Inn
    neighbors: {Mill: 7, Ford: 2.5, Quay: 1, Dock: 0.25}
    of:
      union:
        - inc: Ford
          neighbors: {Barn: 6, Mill: 4, "Zoë's": 12}
          of: {union: [{inc: Mill, neighbors: [Barn], edge_weight: 1.5, of: Barn}, "Zoë's"]}
        - {inc: Dock, neighbors: [Quay], edge_weight: 3, of: Quay}
