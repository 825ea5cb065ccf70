format: 1
name: small-13
field: {width: 12, height: 14}
robots: {count: 6, spacing: 2}
obstacles:
  - polygon: [[4.208, 8.004], [0.208, 9.004], [0.208, 5.004], [3.208, 4.004]]
  - rectangle: {center: [8.613, 13.521], size: [0.332, 0.332]}
  - rectangle: {center: [10.091, 0.439], size: [0.292, 0.292]}
targets: [[2.4404, 9.8391], [5.9467, 2.8702], [10.2167, 0.9153]]
seed: 13
