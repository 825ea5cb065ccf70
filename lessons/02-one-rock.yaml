format: 2
title: One rock, three modes
summary: What a blocked robot does, and how the others wait for it.
level: one-rock
steps:
  - caption: >-
      A disc is a robot in Run-Mode, driving up its track. A robot that is blocked becomes a
      diamond: it is now in Contour-Following.
    until: {rule: blocked, robot: 7, plus: 0.2}
    speed: 4
    camera: {region: [[-1, 4], [21, 25]]}
    layers: [tracks]
  - ask:
      question: Robot 7 has just been blocked. Where will it be in seven seconds?
      place: {robot: 7}
      within: 3
      why: Blocked robots all go clockwise along the contour, even when that is the long way round.
    until: {rule: stop-right, plus: -0.8}
    speed: 2
    layers: [trails]
  - caption: The rock has split the others into two groups.
    ask:
      question: They are nearly past the rock. What will they do?
      choices:
        - {say: Sweep on to the end, if: {standing: 0}}
        - {say: Stop and wait, if: {standing: at least 6}}
        - Turn back to fetch the blocked robots
      why: A group halts once the rock is behind it and over d away. A square is at Standstill.
    until: {rule: stop-left, plus: 0.5}
    speed: 0.7
    layers: [offers]
  - caption: >-
      Each group offers the free place beside it, drawn as a ring. A robot on the contour claims
      it, and the group, one larger, moves on.
    until: {event: merge, count: last, plus: 2}
    speed: 2.5
    camera: {region: [[-1, 8], [21, 28]]}
  - level: levels/open-ground.yaml
    try:
      task: Draw a rock that blocks at least six robots, and that the team still gets past.
      goal: {blocked: at least 6, outcome: finished}
      hint: Draw one smooth ring, over 12 m wide. A dent can trap the team.
      solution: {draw: [[10, 5], [16, 8], [16, 11], [10, 15], [4, 11], [4, 8]]}
      why: The same three modes took {blocked} robots round a rock that none of them knew of.
    speed: 8
    layers: [tracks, offers, waiting]
