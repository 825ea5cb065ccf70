format: 1
title: Why the gap is 2√2·d
summary: The paper's one demand on the layout, and what happens without it.
level: levels/least-gap.yaml
steps:
  - caption: >-
      A robot halts when it is d from the rock. At worst that is straight above a sharp top,
      as here.
    from: {rule: wait-at-top, plus: -6}
    until: wait-at-top
    speed: 2
    camera: {region: [[3, 11], [15, 21]]}
    layers: [offers, waiting]
    highlights:
      - {line: [[7, 14], [7, 16]], label: d}
  - caption: >-
      The place beside it is another d away. A robot standing there would be √2·d from the
      rock that it had been following.
    highlights:
      - {line: [[7, 14], [7, 16]], label: d}
      - {line: [[7, 16], [9, 16]], label: d}
      - {line: [[9, 16], [7, 14]], label: √2·d}
  - caption: >-
      A robot cannot remember which rock it was following: it takes the nearest. So every other
      rock must be at least √2·d from that place too. That makes 2√2·d between rocks.
    highlights:
      - {line: [[9, 16], [7, 14]], label: √2·d}
      - {line: [[11, 18], [9, 16]], label: √2·d}
  - caption: >-
      These rocks are just far enough apart, and the team gets through. Abreast adds four
      robot radii to the gap, as its robots have bodies.
    until: end
    speed: 5
    camera: field
    highlights:
      - {gap: [2, 1], label: "Legal from {legal-gap}"}
  - caption: >-
      Here the rocks are too close, and the rules break down. Robots wait for neighbours that
      never come, and the team stalls.
    level: levels/too-close.yaml
    until: stall
    speed: 20
    highlights:
      - {gap: [2, 1], label: "Needs {legal-gap}"}
