format: 1
title: One rock, three modes
summary: Run-Mode, Contour-Following and Standstill, and the switches between them.
level: one-rock
steps:
  - caption: >-
      Discs are robots in Run-Mode: they advance up their tracks. This rock lies across four
      of the tracks.
    until: {rule: blocked, plus: -0.4}
    speed: 4
    camera: {region: [[-1, 2], [21, 25]]}
    layers: [tracks, offers]
  - caption: >-
      A robot whose track is blocked switches to Contour-Following, and becomes a diamond.
    until: blocked
    speed: 0.5
    highlights:
      - {robot: cued, label: "Robot {robot} is blocked"}
  - caption: >-
      Followers all go clockwise: under the rock and up its left side. The others carry on, as
      a left group and a right group.
    until: {rule: stop-left, plus: -1}
    speed: 2
    layers: [trails, offers]
  - caption: >-
      A group must not run off. The robot next to the gap halts once the rock is behind it and
      more than d away. A square is a robot at Standstill.
    until: stop-left
    speed: 0.5
    select: cued
    highlights:
      - {robot: cued, label: "Robot {robot} halts"}
  - caption: >-
      It offers the empty place beside it, shown as a ring. The first follower to cross that
      track claims the place.
    until: take-rnp
    camera: {region: [[-1, 12], [15, 24]]}
    highlights:
      - {robot: cued, label: "Robot {robot} claims it"}
  - caption: >-
      It drives up to the place, and is in Run-Mode again. The group, one robot larger, sets off.
      Soon it will halt for the next follower.
    until: {rule: set-off, robot: 1}
    speed: 0.5
  - caption: So the groups grow round the rock, until they are one line again.
    until: {event: merge, count: last, plus: 3}
    speed: 3
    camera: {region: [[-1, 6], [21, 29]]}
