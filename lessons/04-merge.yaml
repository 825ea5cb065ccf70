format: 1
title: The merge at the top
summary: How the two groups find each other again.
level: one-rock
steps:
  - caption: >-
      The left group has grown as far as the top of the rock. The place that it now offers
      lies beyond the top, and the next follower does not take it.
    from: {rule: pass-top, plus: -3}
    until: pass-top
    speed: 1
    camera: {region: [[-1, 14], [21, 28]]}
    layers: [links, offers, numbers]
    highlights:
      - {robot: cued, label: "Robot {robot} goes on"}
  - caption: >-
      It tells the waiting robot, which turns its TOP flag on: T. Later followers will pass it
      without asking.
    until: wait-at-top
    speed: 0.2
    highlights:
      - {robot: cued, label: TOP on}
  - caption: >-
      The follower goes down the far side, to the place that the right group offers. Followers
      fill that side from the outside in, so robots can change their order.
    until: join
    speed: 1
    highlights:
      - {robot: cued, label: "Robot {robot} joins the right group"}
  - caption: The last follower takes the one track left between the two groups.
    until: {rule: join, count: last}
    highlights:
      - {robot: cued, label: "Robot {robot}"}
  - caption: >-
      Robots on neighbouring tracks link up, those behind close up, and the flags go off. The
      team is one line again.
    until: {event: merge, plus: 3}
    speed: 0.7
    camera: {region: [[-1, 15], [21, 30]]}
