version: 1
name: Supply chain with rebates
description: "Buy, make and ship at the least cost. Casting from scrap earns a rebate, and air freight skips the depot."
directed: true
problem: distances
default_weight: 0
weights: {ore: 40, scrap: 46.5, cast: 30, print: 38, rail: 8, truck: 11, depot: 4, rebate: -12.25,
    air: 25}
expression:
  subst:
    start: start
    ore: ore
    scrap: scrap
    cast: cast
    print: print
    M1: {union: [rail, truck]}
    depot: depot
    shop: shop
    rebate: rebate
    air: air
  edges: [[start, ore], [start, scrap], [ore, cast], [ore, print], [scrap, cast],
      [scrap, print], [scrap, rebate], [cast, M1], [print, M1], [print, air], [M1, depot],
      [depot, shop], [rebate, cast], [air, shop]]
