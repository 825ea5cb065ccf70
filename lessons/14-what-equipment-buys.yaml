format: 2
title: What equipment buys
summary: The paper's team against its rivals, and what each of them spends.
level: levels/two-rocks.yaml
steps:
  - caption: >-
      The paper's aim is a sure sweep with the least equipment. Ants need no GPS or radio, but they
      mark the ground, which the paper rules out, and are told where in a square they stand.
    beside: [{controller: ants}]
    ask:
      question: Will the ants know when they are done?
      choices:
        - {say: "Yes", if: {beside-outcome: finished}}
        - {say: "No", if: {beside-outcome: timeout}}
      why: An ant reads only the marks beside it. They had to be stopped from outside.
    until: both-end
    speed: 16
  - caption: Every mapper has GPS, a scanner and a map. A robot of the line has {memory} in its memory.
    beside: [{controller: mapper}]
    ask:
      question: How much memory does a mapper use, on this small field?
      choices:
        - {say: A few times as much, if: {beside-memory: under 10000}}
        - {say: Tens of times as much, if: {beside-memory: 10000 to 200000}}
        - {say: Hundreds of times as much, if: {beside-memory: over 200000}}
      why: It uses {beside-memory}. A map grows with the field, and the line's memory does not.
    until: both-end
    speed: 10
  - caption: >-
      All six teams, round a wall that bends. The planner's supervisor knows the map beforehand,
      and the random team only wanders.
    level: levels/hook.yaml
    beside:
      - {controller: complete}
      - {controller: mapper}
      - {controller: planner}
      - {controller: ants}
      - {controller: random}
    ask:
      question: Which will finish first?
      choices:
        - {say: The paper's line, if: {first: paper}}
        - {say: "Its variant, complete", if: {first: complete}}
        - {say: "Mapper, which finds the wall as it goes", if: {first: mapper}}
        - {say: "Planner, which knows of it", if: {first: planner}}
      why: >-
        The wall is not convex, so both lines stall. Maps or marks buy any terrain; the line saves
        that cost where its assumptions hold.
    until: both-end
    speed: 16
