format: 1
title: Losing a robot
summary: The line needs every one of its robots. A team that shares a map does not.
level: levels/lost-robot.yaml
steps:
  - caption: >-
      Robot {robot} breaks down. From now on it is silent, and its wreck cannot be pushed aside.
    until: breakdown
    speed: 3
    layers: [links, offers, waiting, missed]
    highlights:
      - {robot: cued, label: A wreck}
  - caption: >-
      Each robot finds its track from its neighbour, and the flags pass along the line. With one
      link gone, the rest wait for a robot that will never come.
    until: stall
    speed: 16
  - caption: >-
      The same loss, for mapper. Robot {robot} has claimed the lane ahead of it, and says so on
      every tick, so the others leave it alone.
    controller: mapper
    until: {event: breakdown, plus: -0.2}
    speed: 3
    layers: [missed]
    select: cued
    highlights:
      - {robot: cued, label: Its claim runs ahead of it}
  - caption: >-
      A claim lasts only while it is heard. The rest of that lane is open work again, and robot
      {robot} takes it over, and finds the mine.
    until: find
    speed: 3
    layers: [trails, missed]
    select: cued
    highlights:
      - {robot: cued, label: Takes over}
  - caption: >-
      Nine robots finish the field in {duration}. To try it on a level of your own, take
      Break a robot in the editor, and click one.
    until: end
    speed: 4
