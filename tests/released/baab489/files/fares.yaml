version: 1
name: Fares between zones
description: "Every trip within a zone, and between two neighbouring zones, has one fare. The shuttle pays 2 to whoever parks and rides, so the potentials of all that follows it are lowered."
directed: true
problem: distances
default_weight: 0
expression:
  subst:
    suburb1: suburb1
    M1:
      join: [suburb2, suburb3, suburb4, suburb5, suburb6, suburb7, suburb8, suburb9, suburb10, suburb11,
          suburb12, suburb13, suburb14, suburb15, suburb16, suburb17, suburb18, suburb19, suburb20,
          suburb21, suburb22, suburb23, suburb24, suburb25, suburb26, suburb27, suburb28, suburb29,
          suburb30, suburb31, suburb32, suburb33, suburb34, suburb35, suburb36, suburb37, suburb38,
          suburb39, suburb40, suburb41, suburb42, suburb43, suburb44, suburb45, suburb46, suburb47,
          suburb48, suburb49, suburb50, suburb51, suburb52, suburb53, suburb54, suburb55, suburb56,
          suburb57, suburb58, suburb59, suburb60, suburb61, suburb62, suburb63, suburb64, suburb65,
          suburb66, suburb67, suburb68, suburb69, suburb70, suburb71, suburb72, suburb73, suburb74,
          suburb75, suburb76, suburb77, suburb78, suburb79, suburb80, suburb81, suburb82, suburb83,
          suburb84, suburb85, suburb86, suburb87, suburb88, suburb89, suburb90, suburb91, suburb92,
          suburb93, suburb94, suburb95, suburb96, suburb97, suburb98, suburb99, suburb100]
      edge_weight: 2.5
    center1: center1
    M2:
      join: [center2, center3, center4, center5, center6, center7, center8, center9, center10, center11,
          center12, center13, center14, center15, center16, center17, center18, center19, center20,
          center21, center22, center23, center24, center25, center26, center27, center28, center29,
          center30, center31, center32, center33, center34, center35, center36, center37, center38,
          center39, center40, center41, center42, center43, center44, center45, center46, center47,
          center48, center49, center50, center51, center52, center53, center54, center55, center56,
          center57, center58, center59, center60]
      edge_weight: 1.5
    airport: airport
    shuttle: shuttle
  edges: [[suburb1, M1, 2.5], [suburb1, center1, 4], [suburb1, M2, 4], [suburb1, shuttle, 1],
      [M1, suburb1, 2.5], [M1, center1, 4], [M1, M2, 4], [center1, suburb1, 3], [center1, M1, 3],
      [center1, M2, 1.5], [center1, airport, 9], [M2, suburb1, 3], [M2, M1, 3], [M2, center1, 1.5],
      [M2, airport, 9], [airport, center1, 9], [airport, M2, 9], [shuttle, center1, -2]]
