format: 1
title: Flags along a group
summary: How LEFT and RIGHT halt and start a whole group, one robot a tick.
level: one-rock
steps:
  - caption: >-
      There is no broadcast. Flags pass only between neighbours that are linked. This robot
      halts on the right of the rock, and turns its RIGHT flag on: R.
    from: {rule: stop-right, plus: -2}
    until: stop-right
    speed: 0.5
    camera: {region: [[-1, 12], [21, 26]]}
    layers: [links, offers]
    highlights:
      - {robot: cued, label: RIGHT on}
  - caption: >-
      The flag travels along the links, one robot a tick, and each robot that gets it halts.
      RIGHT travels to the right. In the other group, LEFT travels to the left.
    until: {rule: stop-with-follower, robot: 1}
    speed: 0.15
    highlights:
      - {robot: cued, label: The last to hear}
  - caption: >-
      A follower fills the place that the left group offers. LEFT goes off in the same way,
      one robot a tick, and each robot sets off as its flag goes off.
    until: {rule: set-off, robot: 1}
    speed: 0.3
  - caption: >-
      Between two rocks, a group can halt at both ends at once. RIGHT comes from its left end
      and LEFT from its right end, until every robot in it has both.
    level: both-flags
    from: {rule: copy-left, plus: -1.4}
    until: {rule: copy-left, robot: 7}
    speed: 0.15
    camera: {region: [[7, 11], [25, 25]]}
  - caption: >-
      A follower fills the place at the right end, so LEFT goes off. RIGHT is still on: the
      group stays at Standstill until its left end is filled too.
    until: {rule: copy-left, robot: 7}
    speed: 0.3
    highlights:
      - {robot: 7, label: Still offers the place on its left}
