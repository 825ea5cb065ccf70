format: 2
title: The line and its swaths
summary: Ten robots, side by side, sweep a strip with no map.
level: empty-strip
steps:
  - caption: >-
      Ten robots with no map must find every mine. As in a paper by Rogge and Aeyels, they drive
      abreast, each up its own track. Point at a dotted word to read what it means.
    ask:
      question: Which robot will find a mine first?
      robot: cued
      why: A robot senses mines within 1 m, so it finds those in the swath along its track.
    until: {event: find, plus: 0.6}
    speed: 4
    camera: {region: [[-1, -5], [21, 19]]}
    layers: [tracks, numbers]
  - caption: >-
      This is all that robot 5 knows. It sees and hears the robots within 4 m, and keeps level
      with its two neighbours.
    camera: {follow: 5, span: 16}
    layers: [robot-view, numbers]
    select: 5
  - caption: Only the two robots at the ends have GPS. The spacing, d, is just the width of a swath.
    ask:
      question: How much of the strip will one pass miss?
      choices:
        - {say: Nothing, if: {missed: under 0.01}}
        - {say: Thin slivers between the robots, if: {missed: 0.01 to 20}}
        - {say: Whole bands, if: {missed: over 20}}
      why: Neighbouring swaths just touch, so one pass senses it all.
    until: end
    speed: 8
    camera: field
    layers: [missed]
  - caption: Swaths that just touch leave nothing to spare.
    level: levels/one-mine.yaml
    from: {event: find, plus: -6}
    try:
      task: Drag a robot and let go, to shove it. Make the team finish, but miss some ground.
      goal: {outcome: finished, missed: over 0.01}
      hint: Shove a robot ahead and to one side, about 3 m, so that it skips some of its track.
      solution: {shove: {robot: 5, at: 8.4, by: [-1.5, 2.8]}}
      why: >-
        The robot found its place again. But none remembers where it has been, so none went back
        for the {missed} marked in red.
    speed: 3
    camera: {region: [[-1, 0], [21, 22]]}
