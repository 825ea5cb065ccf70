format: 1
title: Where the paper's assumptions end
summary: One dent in a rock stops the line. What does it take to get past it?
level: levels/trap.yaml
steps:
  - caption: >-
      The paper asks for convex rocks, well apart, on an open field. This rock has a dent, with
      a mine in it.
    layers: [offers, waiting, missed]
    highlights:
      - {obstacle: 1, label: Not convex}
  - caption: >-
      The rules take a rock to have one top, where the two sides meet again. This one has two,
      and a robot has no memory to tell it so. The team never gets past.
    until: stall
    speed: 20
  - caption: >-
      One way on is to fill the dent, as Make it legal does in the editor. The same team now
      finishes, but the ground in the dent is given up, and its mine too.
    level: levels/trap-filled.yaml
    until: end
    speed: 10
  - caption: >-
      The other way is to equip the robots better. In the mapper team each has GPS, a scanner, a
      radio that reaches the whole field, and a map. No wall is on it until someone has seen it.
    controller: mapper
    until: {event: find, plus: 3}
    speed: 3
    select: cued
    highlights:
      - {robot: cued, label: The dots are the walls on its map}
  - caption: >-
      Each claims a stretch of lane or of contour, and plans its way there. When nothing is left
      that a robot can get to, it is done.
    until: end
    speed: 6
    layers: [trails, missed]
  - caption: >-
      A fence and walls make no difference to it. No robot can get into this pen, so its
      {shut-off} are hatched as shut off, and not held against the team.
    level: levels/pen.yaml
    until: end
    speed: 10
    highlights:
      - {point: [8, 16], label: Shut off}
  - caption: >-
      The paper does without all that. Its line sweeps a legal field with two GPS receivers
      in all, a radio that reaches a neighbour, and no map.
    level: one-rock
    beside: {controller: mapper}
    until: both-end
    speed: 8
    layers: [missed]
