format: 1
title: The mine that is missed
summary: The paper covers every track, but not all the ground. Another controller does.
level: missed-mine
steps:
  - caption: >-
      The paper proves that every track is swept. Keep an eye on this mine: it lies beside the
      rock, in the swath of a track that the rock blocks.
    layers: [tracks]
    camera: {region: [[-1, 3], [21, 26]]}
    highlights:
      - {mine: 2, label: This one}
  - caption: >-
      Followers go clockwise, up the left side and over the top. Nobody comes down the steep
      right side, and the nearest free track is too far from it.
    until: {event: merge, count: last}
    speed: 5
    layers: [trails, offers]
    highlights:
      - {mine: 2, label: Not found}
  - caption: >-
      The team finishes, and no robot knows that anything is wrong. The audit, which sees the
      true paths, marks {missed} that was never sensed.
    until: end
    camera: field
    layers: [missed]
    highlights:
      - {mine: 2, label: Still there}
  - caption: >-
      The controller called complete has no map either, and no more GPS or radio. But its
      followers share out the contour, and go both ways round.
    controller: complete
    from: {rule: blocked, plus: -2}
    until: {rule: split-lap, plus: 2.4}
    speed: 1.5
    camera: {region: [[-1, 3], [21, 26]]}
    layers: [trails]
  - caption: So the right side is followed too, and the mine is found.
    until: {event: find, plus: 0.6}
    highlights:
      - {mine: 2, label: "Found by robot {robot}"}
  - caption: >-
      Free ground is always near a free track or near a contour. With the whole contour
      followed, complete misses nothing. It takes {beside-duration}, and the paper's team
      {duration}.
    beside: {controller: complete}
    until: both-end
    speed: 6
    layers: [trails, missed]
