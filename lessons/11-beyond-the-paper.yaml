format: 2
title: Where the paper's assumptions end
summary: The paper asks for rocks with no dents. What does it take to get past one?
level: levels/trap.yaml
steps:
  - caption: >-
      The paper says that its robots can be so simple only because rocks are convex. This one has
      a dent, with a mine in it.
    ask:
      question: What will the team do?
      choices:
        - {say: Sweep the dent too, if: {outcome: finished, unfound: 0}}
        - {say: "Pass the rock, and miss the mine", if: {outcome: finished}}
        - {say: Never get past, if: {outcome: stalled}}
      why: The rules count on one top, where the groups meet again. This rock has two.
    until: end
    speed: 8
    layers: [offers, waiting, missed]
  - level: levels/trap.yaml
    try:
      task: Send a team that finds the mine, and knows when it has finished.
      goal: {unfound: 0, outcome: finished}
      hint: Two of the teams have maps.
      solution: {controller: mapper}
      why: It took GPS on every robot, a map, and a radio that reaches the whole field.
    speed: 10
    layers: [trails, marks, waiting, missed]
  - caption: The mapper team plans its way on the walls that it has seen, so any shape will do.
    level: levels/yard.yaml
    try:
      task: Draw something that keeps it from the mine, without covering the mine.
      goal: {unfound: 1}
      hint: Draw a wall across the corner, from fence to fence, well clear of the mine.
      solution: {draw: [[-1, 12], [8, 21], [7.4, 21], [-1, 12.6]]}
      why: Only ground that is shut off escapes it, and that is not held against a team.
    layers: [trails, missed]
