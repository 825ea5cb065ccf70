# The group between the rocks waits on the right of one and on the left of the other.
format: 1
name: Both flags on
field: {width: 32, height: 30}
robots: {count: 16}
obstacles:
  - circle: {center: [7.6, 14], radius: 4.4}
  - circle: {center: [24.4, 14], radius: 4.4}
targets: [[16, 13], [7.5, 23], [26, 24]]
