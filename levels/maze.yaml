# One way between any two places, and many dead ends.
format: 2
name: Maze
field: {width: 40, height: 24, fenced: true}
robots: {count: 4, spacing: 2}
start: [[1, 1], [2, 1], [1, 2], [2, 2]]
obstacles:
  - wall:
      path: [[0, 6], [3.08, 6], [3.08, 9]]
      thickness: 0.3
  - wall:
      path: [[0, 15], [6.15, 15], [6.15, 18], [9.23, 18], [9.23, 21]]
      thickness: 0.3
  - wall:
      path: [[3.08, 0], [3.08, 3], [6.15, 3], [6.15, 12]]
      thickness: 0.3
  - wall:
      path: [[3.08, 12], [6.15, 12]]
      thickness: 0.3
  - wall:
      path: [[3.08, 18], [3.08, 24]]
      thickness: 0.3
  - wall:
      path: [[6.15, 12], [9.23, 12], [9.23, 15], [12.31, 15], [12.31, 18], [15.38, 18]]
      thickness: 0.3
  - wall:
      path: [[6.15, 21], [9.23, 21]]
      thickness: 0.3
  - wall:
      path: [[9.23, 21], [12.31, 21]]
      thickness: 0.3
  - wall:
      path: [[12.31, 6], [18.46, 6]]
      thickness: 0.3
  - wall:
      path: [[12.31, 9], [15.38, 9], [15.38, 12]]
      thickness: 0.3
  - wall:
      path: [[12.31, 9], [12.31, 12]]
      thickness: 0.3
  - wall:
      path: [[12.31, 9], [9.23, 9], [9.23, 3], [24.62, 3], [24.62, 6], [30.77, 6]]
      thickness: 0.3
  - wall:
      path: [[15.38, 12], [27.69, 12], [27.69, 15]]
      thickness: 0.3
  - wall:
      path: [[15.38, 12], [15.38, 18]]
      thickness: 0.3
  - wall:
      path: [[15.38, 18], [18.46, 18]]
      thickness: 0.3
  - wall:
      path: [[15.38, 18], [15.38, 21]]
      thickness: 0.3
  - wall:
      path: [[18.46, 6], [21.54, 6]]
      thickness: 0.3
  - wall:
      path: [[18.46, 6], [18.46, 9], [33.85, 9]]
      thickness: 0.3
  - wall:
      path: [[18.46, 15], [21.54, 15]]
      thickness: 0.3
  - wall:
      path: [[21.54, 15], [21.54, 21], [18.46, 21], [18.46, 24]]
      thickness: 0.3
  - wall:
      path: [[21.54, 15], [24.62, 15], [24.62, 21]]
      thickness: 0.3
  - wall:
      path: [[27.69, 3], [30.77, 3], [30.77, 6]]
      thickness: 0.3
  - wall:
      path: [[27.69, 15], [30.77, 15], [30.77, 12]]
      thickness: 0.3
  - wall:
      path: [[27.69, 15], [27.69, 21], [30.77, 21]]
      thickness: 0.3
  - wall:
      path: [[30.77, 6], [36.92, 6]]
      thickness: 0.3
  - wall:
      path: [[30.77, 18], [33.85, 18]]
      thickness: 0.3
  - wall:
      path: [[33.85, 3], [40, 3]]
      thickness: 0.3
  - wall:
      path: [[33.85, 9], [36.92, 9]]
      thickness: 0.3
  - wall:
      path: [[33.85, 9], [33.85, 15]]
      thickness: 0.3
  - wall:
      path: [[33.85, 15], [36.92, 15], [36.92, 21]]
      thickness: 0.3
  - wall:
      path: [[33.85, 15], [33.85, 18]]
      thickness: 0.3
  - wall:
      path: [[33.85, 18], [33.85, 24]]
      thickness: 0.3
  - wall:
      path: [[36.92, 12], [40, 12]]
      thickness: 0.3
targets: [[2.3, 11.7], [8.1, 1.3], [29.1, 3.7], [19.7, 22.2], [10.5, 17.5]]
