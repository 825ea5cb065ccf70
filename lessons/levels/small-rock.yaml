format: 1
name: A small rock
field: {width: 20, height: 20}
obstacles:
  - circle: {center: [10, 10], radius: 1.5}
