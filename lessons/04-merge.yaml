format: 2
title: The merge at the top
summary: How the two groups find each other again.
level: one-rock
steps:
  - caption: The left group has grown as far as the top of the rock, and offers its next place.
    from: {rule: pass-top, plus: -0.8}
    ask:
      question: Will robot 6 take that place?
      choices:
        - {say: "Yes: it was on that track before", if: {on-contour: under 2}}
        - {say: "No: it drives past", if: {on-contour: 2}}
      why: >-
        The place lies beyond the top, where the right group must grow first. The waiting robot
        turns its TOP flag on, T, so that the next robot passes too.
    until: {rule: wait-at-top, plus: 2}
    speed: 0.7
    camera: {region: [[-1, 14], [21, 28]]}
    layers: [links, offers, numbers]
  - ask:
      question: Robot 7 set out beside robot 8. Where will it join the line again?
      place: {robot: 7}
      within: 1.5
      why: The right side fills from the outside in, so robots 6 and 7 have changed places.
    until: {rule: join, count: last}
    speed: 1.8
  - caption: Neighbours link up, the flags go off, and the team is one line again.
    until: {event: merge, plus: 3}
    speed: 1.5
    camera: {region: [[-1, 15], [21, 30]]}
