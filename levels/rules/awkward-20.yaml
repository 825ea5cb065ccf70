format: 1
name: awkward-20
field: {width: 20, height: 42}
robots: {count: 10, spacing: 2}
obstacles:
  - circle: {center: [11, 17], radius: 0.132}
  - polygon: [[9, 31], [10, 32], [9, 34], [7, 35], [4, 35], [1, 32]]
  - circle: {center: [20, 8], radius: 2}
targets: [[1.2491, 6.9104], [10.5461, 21.0604], [11.8026, 40.1531], [3.9331, 29.5408]]
seed: 20
