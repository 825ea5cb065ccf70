format: 1
name: A rock on the edge
field: {width: 20, height: 22}
obstacles:
  - circle: {center: [17.5, 10], radius: 3}
