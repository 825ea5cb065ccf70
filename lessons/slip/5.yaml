format: 1
name: Nowhere to hide
field: {width: 20, height: 16}
obstacles:
  - circle: {center: [10, 8], radius: 3}
