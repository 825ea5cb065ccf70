format: 2
title: Two obstacles at once
summary: Ten robots pass two rocks, as in the paper's own example.
level: two-at-once
steps:
  - caption: Two rocks cut the line into three groups. Each robot heeds only the rock nearest to it.
    until: {rule: stop-left, plus: -2}
    speed: 5
    camera: {region: [[-1, 5], [21, 28]]}
    layers: [links, offers]
  - ask:
      question: Where will two groups merge first?
      place: cued
      within: 3.5
      why: Groups merge at a rock's top, and this rock's top comes first.
    until: merge
    speed: 2
  - caption: >-
      The joined group now waits for the other rock, by the same rules. Click any robot to hear why
      it does what it does.
    until: {event: merge, count: last, plus: 3}
    camera: {region: [[-1, 8], [21, 31]]}
