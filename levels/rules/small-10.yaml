format: 1
name: small-10
field: {width: 10, height: 18}
robots: {count: 5, spacing: 2}
obstacles:
  - circle: {center: [0.186, 12.394], radius: 0.64}
  - polygon: [[6.113, 3.47], [5.113, 1.47], [10.113, 3.47]]
  - circle: {center: [9.329, 11.824], radius: 0.492}
targets: [[3.4276, 6.8943], [2.3519, 4.8561], [6.9537, 15.8071]]
seed: 10
