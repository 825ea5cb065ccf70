format: 1
title: Two obstacles at once
summary: The paper's own example, with ten robots.
level: two-at-once
steps:
  - caption: >-
      Two rocks cut the line into three parts. No robot knows that: each obeys the same rules,
      about the obstacle nearest to it.
    until: {rule: stop-left, plus: -2}
    speed: 4
    camera: {region: [[-1, 5], [21, 28]]}
    layers: [links, offers]
  - caption: The middle group halts on the right of the left rock, and waits for its followers.
    until: {rule: stop-right, plus: 1}
    speed: 1.5
    highlights:
      - {robot: cued, label: RIGHT on}
  - caption: >-
      The line closes over the left rock first. The robots at the right rock are still busy
      with their own gap.
    until: {event: merge, plus: 1.2}
  - caption: The joined group now acts as the left group of the other rock, and halts for it.
    until: {rule: stop-left, plus: 1.4}
    highlights:
      - {robot: cued, label: LEFT on}
  - caption: The second gap closes too, and the ten go on as one line.
    until: {event: merge, count: last, plus: 3}
    speed: 2
    camera: {region: [[-1, 8], [21, 31]]}
