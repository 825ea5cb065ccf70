format: 2
title: The mine that is missed
summary: Every track is swept. Is all the ground?
level: missed-mine
steps:
  - caption: >-
      The paper proves that every track is swept, and here that holds. It takes this to mean all
      the ground, but a little is left out.
    ask:
      question: Where will ground be missed?
      place: missed
      within: 1.5
      why: >-
        Blocked robots go up the left side and over the top. None passes the lower right, so
        {missed} is never sensed, and no robot knows.
    until: end
    speed: 8
    camera: {region: [[-1, 3], [21, 26]]}
    layers: [tracks, trails, missed]
  - level: levels/steep-side.yaml
    try:
      task: Here is another rock. Lay a mine on open ground where the team will not find it.
      goal: {unfound: at least 1}
      hint: Look right of the rock, for ground over 1 m from the first free track.
      solution: {mine: [11.55, 10]}
      why: That ground belongs to the swath of a blocked track, and nobody drives by it.
    speed: 10
    camera: {region: [[1, 3], [17, 21]]}
  - caption: >-
      The team called complete has the same GPS and radio, and no map. Its blocked robots share
      out the contour, and go both ways round.
    beside: {controller: complete}
    ask:
      question: How much ground will complete miss?
      choices:
        - {say: None, if: {beside-missed: under 0.01}}
        - {say: "Less, but some", if: {beside-missed: 0.01 to 3}}
        - {say: As much or more, if: {beside-missed: over 3}}
      why: >-
        All ground is near a free track or a contour. On this field it takes {beside-duration},
        and the paper's team {duration}; on many it is slower.
    until: both-end
    speed: 7
    layers: [trails, missed]
