format: 1
name: Two rocks
field: {width: 20, height: 30}
obstacles:
  - circle: {center: [6.5, 9], radius: 3}
  - circle: {center: [13.5, 22], radius: 3}
