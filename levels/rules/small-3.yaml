format: 1
name: small-3
field: {width: 12, height: 18}
robots: {count: 3, spacing: 2}
obstacles:
  - rectangle: {center: [8.719, 8.595], size: [3.564, 4.981]}
  - rectangle: {center: [0.796, 14.616], size: [0.614, 0.614]}
targets: [[1.3693, 7.3718], [0.6913, 10.3579], [4.2745, 14.6367]]
seed: 3
