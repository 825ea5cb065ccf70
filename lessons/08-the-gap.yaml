format: 2
title: Why the gap is 2√2·d
summary: The paper asks for room between the rocks. Find out what happens without it.
steps:
  - caption: A robot cannot remember which rock it is going round. It takes the nearest.
    level: levels/far-apart.yaml
    try:
      task: Drag the rocks together until the team stalls, but keep over 2 m between them.
      goal: {outcome: stalled, gap: over 2}
      hint: Bring the upper rock down, until it is nearly level with the other.
      solution: {move: {obstacle: 2, by: [1, -9]}}
      why: >-
        {gap} is room for a robot, but not for the rules. Robots wait for neighbours that never
        come. So how wide must a gap be?
    speed: 12
    layers: [offers, waiting]
  - caption: >-
      A robot halts d from a rock, at worst straight above a sharp top. The place that it offers is
      another d to the side.
    level: levels/least-gap.yaml
    from: wait-at-top
    ask:
      question: How far is that place from the rock's top?
      choices: [d, √2·d, 2·d]
      answer: 2
      why: It is the diagonal of a square whose side is d.
    camera: {region: [[3, 11], [15, 21]]}
    layers: []
    highlights:
      - {line: [[7, 14], [7, 16]], label: d}
      - {line: [[7, 16], [9, 16]], label: d}
      - {point: [9, 16]}
  - caption: >-
      For a robot in that place, its own rock must still be the nearest. So any other must be √2·d
      further on, which makes 2√2·d between the rocks.
    highlights:
      - {line: [[9, 16], [7, 14]], label: √2·d}
      - {line: [[11, 18], [9, 16]], label: √2·d}
  - caption: >-
      These rocks are just legal, and the team gets through. The bound is for the worst case: some
      narrower gaps work too.
    until: end
    speed: 6
    camera: field
    layers: [offers, waiting]
    highlights:
      - {gap: [2, 1], label: "Legal from {legal-gap}"}
