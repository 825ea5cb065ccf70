format: 1
title: The line and its swaths
summary: Ten robots, side by side, sweep a strip with no map.
level: empty-strip
steps:
  - caption: >-
      Ten robots must find every mine in this field. They have no map and no supervisor.
      They start abreast, each on its own track, a distance d apart.
    layers: [tracks]
    highlights:
      - {line: [[9, -1.5], [11, -1.5]], label: d = 2 m}
  - caption: >-
      A robot senses mines within d/2 of itself: the small circle. As it advances, that circle
      paints a swath. Neighbouring swaths just touch, so the line leaves nothing between them.
    until: {event: find, plus: -3}
    speed: 2
    camera: {follow: 5, span: 12}
    select: 5
  - caption: A mine lights up as soon as a swath reaches it.
    until: {event: find, plus: 0.6}
    speed: 1
    camera: {region: [[-1, 0], [21, 16]]}
    highlights:
      - {mine: 1, label: "Found by robot {robot}"}
  - caption: >-
      This is all that robot 5 can sense. It sees and talks to robots within 2·d, if no
      obstacle is in between. It knows nothing of the rest of the team.
    camera: {follow: 5, span: 16}
    layers: [robot-view, numbers]
    select: 5
  - caption: >-
      Only the two outer robots have GPS. Each robot between them keeps level with its neighbours:
      its Immediate Leader (IL) on the left, and its Immediate Follower (IF) on the right.
    camera: {region: [[-2, 0], [22, 16]]}
    layers: [links]
    highlights:
      - {robot: 1, label: Left Strip Boundary robot (LSB)}
      - {robot: 10, label: Right Strip Boundary robot (RSB)}
  - caption: With nothing in the way, one pass senses the whole strip and finds every mine.
    until: end
    speed: 8
    camera: field
    layers: [missed]
