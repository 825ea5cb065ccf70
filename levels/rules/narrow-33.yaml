format: 1
name: narrow-33
field: {width: 12, height: 14}
robots: {count: 6, spacing: 2}
obstacles:
  - polygon: [[12.517, 6.564], [6.289, 8.004], [10.288, 3.616], [11.747, 3.596]]
  - circle: {center: [2.452, 8.997], radius: 0.507}
  - circle: {center: [5.573, 2.44], radius: 0.369}
  - polygon: [[2.951, 3.766], [2.708, 5.32], [-0.419, 5.344], [-1.542, 4.231], [-1.405, 2.227],
      [1.928, 2.583]]
targets: [[8.435, 5.3534], [9.1463, 8.3085], [11.5948, 3.0736]]
seed: 33
