format: 2
title: Ten robots against one
summary: Are ten robots ten times as fast?
steps:
  - caption: On an empty strip, ten robots make one pass and a lone robot makes ten.
    level: levels/three-rocks.yaml
    layers: [missed]
    beside: {robots: 1}
    ask:
      question: Among rocks, how many times as fast as one robot will ten be?
      choices:
        - {say: Under 5 times, if: {ratio: under 5}}
        - {say: 5 to 9 times, if: {ratio: 5 to 9}}
        - {say: Still about 10 times, if: {ratio: 9 to 11}}
        - {say: Even more, if: {ratio: over 11}}
      why: >-
        It is {ratio} times here, as whole groups wait at each rock, and a lone robot never does.
        The paper reports six to eight.
    until: both-end
    speed: 64
  - level: levels/wide-field.yaml
    try:
      task: Sweep this field in under 75 s, with as few robots as you can.
      goal: {duration: under 75, robots: at most 6}
      hint: Each robot sweeps 2 m of the field's 24 m. Count the strips.
      solution: {robots: 6}
      why: Six robots make just two strips. A seventh saves nothing, as there are still two.
    speed: 24
