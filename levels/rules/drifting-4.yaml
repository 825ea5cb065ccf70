format: 1
name: drifting-4
field: {width: 12, height: 22}
robots: {count: 6, spacing: 2}
noise: {drift: 0.04, sensing: 0}
obstacles:
  - polygon: [[0.079, 13.86], [-2.921, 11.86], [1.079, 4.86]]
  - rectangle: {center: [9.79, 2.837], size: [4.087, 0.101]}
  - polygon: [[9.093, 17.488], [9.044, 15.356], [11.894, 14.101], [12.514, 16.812]]
targets: [[0.8778, 4.5092], [8.7409, 18.1006], [8.2558, 18.7102]]
seed: 4
