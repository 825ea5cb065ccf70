format: 1
name: tiny-9
field: {width: 6, height: 12}
robots: {count: 3, spacing: 2}
obstacles:
  - rectangle: {center: [3.608, 7.452], size: [6.906, 5.42]}
targets: [[4.681, 0.9379], [1.3699, 2.592], [2.1821, 4.1904]]
seed: 9
