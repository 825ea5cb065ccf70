format: 2
title: Three rules away
summary: See what a rule is for by taking it away.
level: one-rock
steps:
  - caption: >-
      Each mode has a table of rules. One of the paper's, Stop left, halts a group on the left of
      a rock. It is now switched off.
    without: stop-left
    ask:
      question: Where will robot 1 be when it first stops?
      place: {robot: 1}
      within: 4
      why: Its group runs on to the strip's end, and leaves the blocked robots nobody to join.
    until: {rule: end-of-strip, plus: 1}
    speed: 6
    layers: [links, offers, numbers]
  - caption: Three of these rules are for other rocks. Point at one to read it.
    without: []
    try:
      task: Find the one rule without which the team stalls here.
      rules: [retrace, queue, copy-left, reenter]
      goal: {outcome: stalled, rules-off: 1}
      hint: How does a waiting group hear that it may go on?
      solution: {without: copy-left}
      why: A robot keeps LEFT on when its neighbour's goes off, so its group never sets off again.
    speed: 12
    layers: [links, offers, waiting]
  - caption: >-
      Abreast adds some rules. In the paper a newcomer sets its neighbour's link too. Here a robot
      sets only its own, so the repair Link standing does that. The first team lacks it.
    without: link-standing
    beside: {without: []}
    ask:
      question: Will the first team finish?
      choices:
        - {say: "Yes", if: {outcome: finished}}
        - {say: "No", if: {outcome: stalled}}
      why: Robot 8 never takes the newcomer as its IL, so each waits for the other.
    until: both-end
    speed: 7
    camera: {region: [[-1, 8], [21, 28]]}
    layers: [links, offers, numbers, missed]
