format: 1
title: Changing strip
summary: Line up, shift sideways, and turn round.
level: levels/two-strips.yaml
steps:
  - caption: >-
      This field is two strips wide. The team sweeps the first, until GPS tells the LSB that
      the strip has ended.
    until: strip
    speed: 5
    layers: [trails, numbers, offers]
    highlights:
      - {robot: 1, label: LSB}
  - caption: >-
      The word passes from robot to robot. Once all stand level beyond the end line, the line
      moves one strip's width to the side.
    until: {rule: turn-round, plus: -0.2}
    speed: 2
  - caption: >-
      Every robot turns by 180°, and its left and right swap. So do IL and IF, and the two outer
      robots swap their roles.
    until: {rule: turn-round, count: last, plus: 1}
    speed: 1
    highlights:
      - {robot: 1, label: Now the RSB}
      - {robot: 6, label: Now the LSB}
  - caption: >-
      The same rules now work down the screen. Followers still go clockwise, which now takes
      them past the rock on the screen's right.
    until: {event: merge, plus: 1}
    speed: 3
  - caption: Strip by strip, up and down, the team crosses a field of any width.
    until: end
    speed: 4
