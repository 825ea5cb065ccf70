format: 2
title: Losing a robot
summary: The line needs every one of its robots. A team that shares a map does not.
level: levels/lost-robot.yaml
steps:
  - caption: The paper assumes that no robot fails. Here robot {robot} breaks down, and falls silent.
    until: breakdown
    speed: 4
    layers: [links, offers, waiting, missed]
    highlights:
      - {robot: cued, label: A wreck}
  - ask:
      question: What will the other nine do?
      choices:
        - {say: Close the gap and finish, if: {outcome: finished, unfound: 0}}
        - {say: "Finish, and leave its track unswept", if: {outcome: finished}}
        - {say: Wait for ever, if: {outcome: stalled}}
      why: To its neighbours it looks as if a rock has taken it, so they wait for it to come round.
    until: end
    speed: 3
  - caption: A robot need not break to be lost.
    level: levels/one-mine.yaml
    from: {event: find, plus: -4}
    try:
      task: Shove a robot so that the line loses it.
      goal: {lost: at least 1}
      hint: A robot sees only 4 m. Drag one backwards, as far as it will go.
      solution: {shove: {robot: 5, at: 10.2, by: [0, -5.5]}}
      why: A robot finds its place only by its neighbours, and they cannot go looking for it.
    speed: 3
  - caption: >-
      The same breakdown, for mapper. Each robot has claimed a lane, and says so on every tick.
    controller: mapper
    from: breakdown
    ask:
      question: Will the mine in the wreck's lane be found?
      choices:
        - {say: "Yes", if: {unfound: 0}}
        - {say: "No", if: {unfound: 1}}
      why: A claim lasts only while it is heard. Another robot takes the lane over.
    until: end
    speed: 5
    layers: [trails, missed]
