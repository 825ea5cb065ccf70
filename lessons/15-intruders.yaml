format: 1
title: Can an intruder slip past?
summary: The paper says that its line also catches targets that move. It does, until it meets a rock.
level: levels/herded.yaml
steps:
  - caption: >-
      The paper says that its formation also serves to intercept targets that move. Here are
      three. One wanders, and two flee, faster than the robots. They keep to the field.
    layers: none
  - caption: >-
      Violet ground is not cleared: an intruder of any speed could be there, never yet sensed.
      The robots' discs just touch, from edge to edge, so it shrinks before the line.
    until: {event: catch, plus: 3}
    speed: 3
    layers: [uncleared]
  - caption: >-
      On an empty strip the claim holds. All the ground is cleared, so every intruder is caught,
      however fast or clever.
    until: end
  - caption: >-
      Now one rock. Robots that it blocks turn left along it, while their neighbours go on.
      Watch the ground behind the line.
    level: one-rock
    until: {event: leak, plus: -0.2}
    camera: {region: [[1, 1], [19, 17]]}
  - caption: >-
      Two discs part, and all that was cleared is lost at once. Nothing in the rules keeps
      neighbours' discs touching: a mine will wait for the next robot, but an intruder will not.
    until: {event: leak, plus: 0.6}
    speed: 0.25
    highlights:
      - {robot: cued, label: "Robot {robot} has turned away"}
  - caption: >-
      The line closes again beyond the rock, too late. At the end {uncleared} could hide an
      intruder, which is the whole field. The complete controller leaks too.
    beside: {controller: complete}
    level: one-rock
    from: {event: leak, plus: -3}
    until: both-end
    speed: 6
  - caption: >-
      Sensors that reach 2.5 m instead of 1 m bridge every gap round this rock, and the field is
      cleared. The robots still drive 2 m apart, so most ground is sensed twice or more.
    level: levels/wide-sensors.yaml
    until: end
  - caption: >-
      On two strips, the line's side is open all the time. An intruder could wait in the second
      strip, and step over into the first. Only a line as wide as the field can clear it.
    level: levels/two-strips.yaml
    until: end
    speed: 8
