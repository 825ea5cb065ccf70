format: 1
name: Two rocks
field: {width: 12, height: 24}
robots: {count: 6}
obstacles:
  - circle: {center: [4.6, 6], radius: 1.9}
  - polygon: [[7.4, 14.6], [9.6, 16.2], [9, 19.2], [6.6, 19.8], [5.4, 17]]
targets: [[9.6, 4], [3, 14], [6.4, 21.6]]
