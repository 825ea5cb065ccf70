format: 1
name: Two strips
field: {width: 24, height: 20}
robots: {count: 6}
obstacles:
  - circle: {center: [18, 10], radius: 2.4}
targets: [[4.4, 12], [21.5, 3.5]]
