# One way between any two places, and many dead ends.
format: 2
name: Maze
field: {width: 44, height: 28, fenced: true}
robots: {count: 4, spacing: 2}
start: [[1, 1], [2, 1], [1, 2], [2, 2]]
obstacles:
  - wall:
      path: [[0, 4], [8, 4], [8, 8], [4, 8], [4, 20], [8, 20]]
      thickness: 0.3
  - wall:
      path: [[4, 24], [8, 24], [8, 20]]
      thickness: 0.3
  - wall:
      path: [[8, 20], [16, 20]]
      thickness: 0.3
  - wall:
      path: [[12, 0], [12, 8]]
      thickness: 0.3
  - wall:
      path: [[12, 8], [20, 8], [20, 12], [24, 12]]
      thickness: 0.3
  - wall:
      path: [[12, 8], [12, 12], [8, 12], [8, 16], [12, 16]]
      thickness: 0.3
  - wall:
      path: [[12, 24], [12, 28]]
      thickness: 0.3
  - wall:
      path: [[16, 4], [24, 4]]
      thickness: 0.3
  - wall:
      path: [[16, 12], [16, 16]]
      thickness: 0.3
  - wall:
      path: [[16, 16], [20, 16], [20, 20]]
      thickness: 0.3
  - wall:
      path: [[16, 16], [16, 20]]
      thickness: 0.3
  - wall:
      path: [[16, 20], [16, 24]]
      thickness: 0.3
  - wall:
      path: [[20, 24], [24, 24]]
      thickness: 0.3
  - wall:
      path: [[24, 4], [32, 4], [32, 8]]
      thickness: 0.3
  - wall:
      path: [[24, 4], [24, 12]]
      thickness: 0.3
  - wall:
      path: [[24, 12], [24, 24]]
      thickness: 0.3
  - wall:
      path: [[24, 24], [28, 24], [28, 20], [32, 20], [32, 16]]
      thickness: 0.3
  - wall:
      path: [[28, 8], [28, 12]]
      thickness: 0.3
  - wall:
      path: [[28, 12], [36, 12]]
      thickness: 0.3
  - wall:
      path: [[28, 12], [28, 16]]
      thickness: 0.3
  - wall:
      path: [[36, 20], [36, 24], [32, 24], [32, 28]]
      thickness: 0.3
  - wall:
      path: [[36, 12], [40, 12]]
      thickness: 0.3
  - wall:
      path: [[36, 12], [36, 20]]
      thickness: 0.3
  - wall:
      path: [[40, 4], [36, 4], [36, 12]]
      thickness: 0.3
  - wall:
      path: [[36, 20], [40, 20], [40, 24]]
      thickness: 0.3
  - wall:
      path: [[40, 8], [44, 8]]
      thickness: 0.3
  - wall:
      path: [[40, 16], [44, 16]]
      thickness: 0.3
targets: [[5.3, 18.2], [21, 22], [10.6, 1], [0.9, 26.7], [38.6, 21.6], [22.7, 27.4]]
