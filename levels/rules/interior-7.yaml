format: 1
name: interior-7
field: {width: 20, height: 50}
robots: {count: 10, spacing: 2}
obstacles:
  - polygon: [[5.492, 23.871], [7.907, 22.498], [6.252, 25.604], [5.556, 24.055]]
  - rectangle: {center: [10.056, 44.406], size: [7.459, 8.149], angle: 79}
  - polygon: [[6.34, 6.409], [3.974, 9.919], [2.075, 4.876], [3.054, 5.175]]
  - circle: {center: [10.823, 32], radius: 1.329}
targets: [[16.7338, 10.4599], [5.5624, 9.1498], [14.1581, 18.3917], [3.2054, 17.034],
  [5.5924, 41.0563]]
seed: 7
