# Not legal, on purpose.
format: 1
name: Too close
field: {width: 20, height: 28}
obstacles:
  - circle: {center: [6.5, 12], radius: 3}
  - circle: {center: [13.5, 14.8], radius: 3}
