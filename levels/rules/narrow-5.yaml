format: 1
name: narrow-5
field: {width: 10, height: 18}
robots: {count: 5, spacing: 2}
obstacles:
  - rectangle: {center: [6.345, 10.942], size: [6.09, 2.414]}
  - circle: {center: [3.256, 14.941], radius: 0.616}
  - rectangle: {center: [0.191, 2.273], size: [10, 2]}
targets: [[8.2873, 13.0305], [5.8585, 17.2125], [6.9077, 17.3276]]
seed: 5
