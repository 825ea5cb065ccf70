format: 2
title: Can an intruder slip past?
summary: The paper suggests its line for catching things that move, too. When is that sure to work?
level: levels/herded.yaml
steps:
  - caption: >-
      The paper proves its sweep for mines, and suggests it for intruders too. Violet ground is
      uncleared: an intruder of any speed could be there.
    ask:
      question: Two of these three are faster than the robots. Can any get away?
      choices:
        - {say: "Yes", if: {uncleared: over 0}}
        - {say: "No", if: {uncleared: 0}}
      why: The robots' sensors touch from edge to edge, and an intruder keeps to the field.
    until: end
    speed: 4
    layers: [uncleared]
  - caption: Now one small rock.
    level: levels/small-rock.yaml
    ask:
      question: When the sweep is over, where could an intruder still be?
      choices:
        - {say: Nowhere, if: {uncleared: 0}}
        - {say: In a patch beside the rock, if: {uncleared: under 100}}
        - {say: Anywhere, if: {uncleared: over 380}}
      why: >-
        A blocked robot turns away, its neighbour drives on, and their sensors part. A mine will
        wait to be found, but an intruder will not.
    until: end
    speed: 3
  - level: levels/small-rock.yaml
    try:
      task: Widen the sensors until nothing leaks past this rock, but no more than you must.
      goal: {uncleared: 0, range: at most 2}
      hint: The sensors must bridge the gap beside the rock. Try about twice the range.
      solution: {range: 2}
      why: At {range} the line holds, but most ground is sensed twice. Clearing costs more than covering.
    speed: 8
  - caption: >-
      On two strips the line's side is always open. Now try it yourself: Slip past the line is in
      the list of lessons.
    level: levels/two-strips.yaml
    until: end
    speed: 12
