format: 2
title: Changing strip
summary: Line up, shift sideways, and turn round.
level: levels/two-strips.yaml
steps:
  - caption: This field is two strips wide. GPS tells the LSB when the first has ended.
    until: strip
    speed: 7
    layers: [trails, numbers, offers]
  - ask:
      question: Where will robot 1 start the second strip?
      place: {robot: 1}
      within: 3
      why: >-
        The whole line shifts sideways, and each robot turns on the spot. Left and right swap, so
        robot 1 is now the RSB.
    until: {rule: turn-round, count: last}
    speed: 4
  - caption: The same rules now work down the screen.
    from: blocked
    ask:
      question: Robot 3 is blocked. Where will it be halfway round the rock?
      place: {robot: 3}
      within: 2.5
      why: It still goes clockwise, which now takes it past the rock on the screen's right.
    until: {rule: stop-left, plus: -1}
    speed: 2
  - caption: Strip by strip, up and down, the team crosses a field of any width.
    until: end
    speed: 6
