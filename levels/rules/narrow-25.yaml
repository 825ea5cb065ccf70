format: 1
name: narrow-25
field: {width: 12, height: 16}
robots: {count: 3, spacing: 2}
obstacles:
  - rectangle: {center: [8.223, 11.908], size: [6, 4]}
  - polygon: [[8.214, 1.08], [6.214, 6.08], [7.214, 0.08], [8.214, 0.08]]
  - rectangle: {center: [2.142, 14.192], size: [3.974, 2.942]}
  - circle: {center: [11.86, 4.39], radius: 1}
  - polygon: [[-0.102, 9.886], [-1.102, 8.886], [2.898, 9.886]]
targets: [[2.9752, 8.6602], [0.3328, 1.1547], [5.4366, 4.5447]]
seed: 25
