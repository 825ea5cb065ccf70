format: 1
name: Two rocks, one after the other
field: {width: 20, height: 28}
obstacles:
  - circle: {center: [4.6, 8], radius: 2}
  - circle: {center: [15.4, 19], radius: 2}
