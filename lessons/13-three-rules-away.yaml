format: 1
title: Three rules away
summary: What goes wrong without two of the paper's rules, and without one that it lacks.
level: one-rock
steps:
  - caption: >-
      With every rule on, the team splits, waits and merges. The best way to see what a rule is
      for is to take it away. Say what you expect before each step.
    until: {event: merge, plus: 3}
    speed: 5
    layers: [links, offers]
  - caption: >-
      Without Stop left, from Algorithm 1, the left group does not wait beyond the rock. It sweeps
      on to the end, and the followers have nobody to join on that side.
    without: stop-left
    until: end-of-strip
    speed: 4
    layers: [links, offers]
    highlights:
      - {robot: cued, label: Never waited}
  - caption: >-
      Without Copy left, from Algorithm 3, a robot keeps its LEFT flag when its neighbour's goes
      off. The first follower joins, but the group never hears that it may go on.
    without: copy-left
    until: stall
    speed: 5
    layers: [links, offers, waiting]
    highlights:
      - {robot: 1, label: LEFT stays on}
  - caption: >-
      Now every printed rule is on, and one repair is off: Link standing. All goes well on the
      left, where Algorithm 3 has a waiting robot take a newcomer as its IF.
    without: link-standing
    until: wait-at-top
    speed: 4
    layers: [links, offers, numbers]
  - caption: >-
      No printed row does the same on the other side. A follower has taken the place that robot 8
      offers, but robot 8 never makes it its IL. Each waits for the other, and {missed} go unswept.
    until: stall
    speed: 4
    camera: {region: [[5, 14], [21, 26]]}
    highlights:
      - {robot: 8, label: Has no IL}
  - caption: >-
      The second team has that one row back, and finishes. Every row of the Rules panel has a
      switch and a tag, paper or repair. Which other repairs does this rock need?
    without: link-standing
    beside: {without: []}
    until: both-end
    speed: 5
    layers: [links, offers, missed]
