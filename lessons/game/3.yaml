format: 1
name: There and back
field: {width: 32, height: 24}
robots: {count: 8}
obstacles:
  - circle: {center: [7.7, 11], radius: 3.4}
  - circle: {center: [24.3, 13], radius: 3.4}
