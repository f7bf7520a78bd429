version: 1
name: "Odd: names"
description: "Two lines,\nwith a # and 'quotes'"
problem: distances
weights: {"null": -0.125, "1e3": 0.00000025, "007": 1000000000000, "a: b": 0}
expression:
  subst:
    "null": "null"
    M1: {join: ["true", "1e3", {vertex: "007", label: Zoë}]}
    "": ""
    " padded ": " padded "
    M2: {union: ["a: b", "- x"]}
    "#hash": "#hash"
    東京: 東京
    M3:
      join: ["line\nbreak", "\u001b[2J", "[a, b]", "*star", "back\\slash", "it's"]
    "~": {vertex: "~", label: "tilde, \"quoted\""}
  edges: [["null", M1], ["null", "~"], ["", " padded "], ["", "~"], [" padded ", M2],
      [" padded ", "~"], [M2, "#hash"], [東京, M3], [東京, "~"]]
