version: 1
name: Cocktail party of 3 pairs with one guest
expression:
  inc: x
  neighbors: [a1, a2, a3]
  of:
    join:
      - {union: [a1, b1]}
      - {union: [a2, b2]}
      - {union: [a3, b3]}
