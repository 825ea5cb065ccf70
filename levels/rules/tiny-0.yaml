format: 1
name: tiny-0
field: {width: 8, height: 10}
robots: {count: 4, spacing: 2}
obstacles:
  - polygon: [[1.915, 5.063], [3.915, 3.063], [3.915, 8.063], [2.915, 8.063]]
targets: [[0.7251, 2.8256], [4.0001, 8.6634], [7.0096, 8.4431]]
