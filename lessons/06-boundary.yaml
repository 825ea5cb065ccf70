format: 1
title: The boundary cases
summary: Four ways for a rock to block an outer robot.
level: boundary-a
steps:
  - caption: >-
      A rock may lie on the strip's edge. The LSB then goes round it clockwise, outside the
      strip, until GPS says that it is back on its track: the reentry point.
    until: {rule: reenter, robot: 1}
    from: {rule: blocked, plus: -2}
    speed: 3
    camera: {region: [[-4, 6], [21, 27]]}
    layers: [tracks, trails, offers]
    highlights:
      - {robot: 1, label: The LSB's reentry point}
  - caption: >-
      Case (a): the face there rises to the right. The LSB acts as any left group does, and
      the usual rules close the line.
    until: {event: merge, count: last, plus: 2}
  - caption: >-
      On the other edge the RSB also goes outside the strip, which for it is counterclockwise.
    level: boundary-b
    from: {rule: blocked, plus: -2}
    until: {rule: reenter, robot: 10}
    camera: {region: [[-1, 6], [24, 27]]}
    highlights:
      - {robot: 10, label: The RSB's reentry point}
  - caption: >-
      Case (b): the face there falls to the right. The RSB acts as any right group does, and
      again the usual rules suffice.
    until: {event: merge, count: last, plus: 2}
  - caption: >-
      Case (c): the RSB comes back on a face that rises to the right. No follower will come
      down to it, so it stands still.
    level: levels/waiting-rsb.yaml
    from: {rule: blocked, plus: -2}
    until: reentry-c
    camera: {region: [[-1, 6], [24, 27]]}
    highlights:
      - {robot: 10, label: Waits for its IL}
  - caption: The left group builds up along the face, until it reaches the RSB.
    until: {event: merge, count: last, plus: 2}
  - caption: >-
      Case (d): the LSB comes back on a face that falls to the right, in the path of the
      followers behind it. It moves up out of their way, and waits.
    level: boundary-d
    from: {rule: blocked, plus: -2}
    until: way-made
    camera: {region: [[-5, 6], [21, 27]]}
    highlights:
      - {robot: 1, label: Makes way}
  - caption: The followers pass it and join the right group, which grows until it reaches the LSB.
    until: {event: merge, count: last, plus: 2}
