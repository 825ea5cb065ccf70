format: 1
name: small-0
field: {width: 12, height: 16}
robots: {count: 6, spacing: 2}
obstacles:
  - rectangle: {center: [11.708, 11.468], size: [6, 8]}
  - polygon: [[1.829, 3.998], [0.82, 5.203], [-1.146, 2.812], [-1.058, 1.837]]
targets: [[6.2939, 3.7287], [3.1253, 12.9524], [8.4031, 2.2307]]
