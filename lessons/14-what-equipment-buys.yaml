format: 1
title: What equipment buys
summary: The paper's team against its rivals, and what each of them spends.
level: levels/two-rocks.yaml
steps:
  - caption: >-
      The paper says that no other approach needs so few resources. Begin with the simplest:
      six robots that wander at random and never speak, with GPS only to stay in the field. They
      start well, and then cross their own tracks.
    beside: [{controller: random}]
    until: end
    speed: 10
  - caption: >-
      Ants have no GPS, map or radio. Each marks the square under it, and steps to the least marked
      one beside it. The ground is their memory: an ant itself holds {beside-memory}.
    beside: [{controller: ants}]
    until: end
    speed: 8
  - caption: >-
      So ants need even less than the line, if they may mark the ground. But they are slower, and
      none of them can tell when the work is done: they were stopped from outside.
    until: both-end
    speed: 32
  - caption: >-
      Now spend more. Every mapper has GPS, a scanner, a map and a radio that reaches all the
      others. It misses {beside-missed} to the line's {missed}, and holds {beside-memory} to the
      line's {memory}. A map grows with the field; the line's memory does not.
    beside: [{controller: mapper}]
    until: both-end
    speed: 10
  - caption: >-
      All six. The planner's supervisor knows the whole map, and shares out the routes before they
      start. Among a few convex rocks, compare what that buys with the complete team, which has
      only the paper's radio and GPS.
    beside: &rivals
      - {controller: complete}
      - {controller: mapper}
      - {controller: planner}
      - {controller: ants}
      - {controller: random}
    until: both-end
    speed: 16
  - caption: >-
      The same race, round a wall that bends. The line's rules hold only for convex obstacles.
    level: levels/hook.yaml
    beside: *rivals
    until: {event: split, plus: 40}
    speed: 8
  - caption: >-
      The line never gets past, and leaves {missed} unswept. That is what maps, or marks, buy: any
      terrain. Now draw a field of your own, open Side by side, and press R to race them all.
    until: both-end
    speed: 64
