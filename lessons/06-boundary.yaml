format: 2
title: The boundary cases
summary: Four ways for a rock to block a robot at the end of the line.
level: boundary-a
steps:
  - caption: >-
      A rock may block a boundary robot. The left one, the LSB, goes clockwise outside the strip,
      until GPS says that it is back on its track. It then sweeps on: the paper's case (a).
    from: {rule: blocked, plus: -2}
    until: {event: merge, count: last, plus: 2}
    speed: 5
    camera: {region: [[-4, 6], [21, 27]]}
    layers: [tracks, trails, offers]
  - caption: Now the rock blocks the right one, the RSB.
    level: boundary-b
    from: {rule: blocked, robot: 10}
    ask:
      question: Where will the RSB be halfway round?
      place: {robot: 10}
      within: 3.5
      why: It too goes outside the strip, so it alone goes counterclockwise. That is case (b).
    until: {rule: reenter, robot: 10, plus: -5}
    speed: 2
    camera: {region: [[-1, 6], [25, 27]]}
  - caption: >-
      In case (c) the RSB gets back to its track before the rock's top. No robot will come down to
      it there, so it stands until the left group arrives.
    level: levels/on-the-edge.yaml
    try:
      task: Drag the rock to bring about case (c).
      goal: {happens: reentry-c}
      hint: The rock's top must lie to the right of the RSB's track, and the rock still block it.
      solution: {move: {obstacle: 1, by: [3, 0]}}
      why: The RSB tells the two cases apart by the slope of the rock beside it.
    until: {rule: reentry-c, plus: 1}
    speed: 5
    camera: {region: [[-1, -4], [26, 23]]}
  - caption: >-
      In case (d) the LSB comes back past the top, in the others' way. It moves up and lets them
      by. In the paper it goes further, and then retraces its steps.
    level: boundary-d
    from: {rule: way-made, plus: -6}
    until: {event: merge, count: last, plus: 2}
    speed: 3
    camera: {region: [[-5, 6], [21, 27]]}
