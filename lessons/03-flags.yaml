format: 2
title: Flags along a group
summary: How news halts and starts a whole group, with no broadcast.
level: one-rock
steps:
  - caption: >-
      News passes only along the link between two neighbours. Robot {robot} halts on the left
      of the rock, and turns its LEFT flag on: L.
    from: {rule: stop-left, plus: -2}
    until: stop-left
    speed: 0.7
    camera: {region: [[-1, 12], [21, 26]]}
    layers: [links, offers, numbers]
    highlights:
      - {robot: cued, label: LEFT on}
  - ask:
      question: When will robot 1 halt?
      choices:
        - {say: One tick later, if: {ticks: 1}}
        - {say: Two ticks later, if: {ticks: 2}}
        - {say: Only when it has lost sight of robot 3, if: {ticks: over 2}}
      why: The flag moves one robot a tick, and halts each. RIGHT does the same in the other group.
    until: {rule: stop-with-follower, robot: 1}
    speed: 0.15
  - caption: Once the offered place is filled, LEFT goes off in the same way, and each robot sets off.
    until: {rule: set-off, robot: 1, plus: 0.2}
    speed: 0.5
  - level: levels/staggered.yaml
    try:
      task: Drag a rock so that one group has to wait at both of its ends at once.
      goal: {happens: join-waiting}
      hint: Put the two rocks side by side, so that the middle group passes between them.
      solution: {move: {obstacle: 2, by: [0, -11]}}
      why: >-
        RIGHT came from the group's left end, and LEFT from its right. It shows LR, and stands until
        both ends are filled.
    until: join-waiting
    speed: 5
    camera: {region: [[-1, -4], [21, 25]]}
    layers: [links, offers, waiting]
