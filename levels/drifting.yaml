# Robots that drift and mismeasure. Swaths overlap, and neighbours keep each other on track.
format: 1
name: Drifting robots
field: {width: 36, height: 50}
robots: {count: 10, spacing: 1.8}
sensors:
  target: {sure: 1}
noise: {drift: 0.01, sensing: 0.01}
obstacles:
  - polygon: [[8, 14], [11.6, 15.4], [12, 19.5], [8.4, 22], [5.4, 18]]
  - circle: {center: [27, 33], radius: 2.8}
targets: [[3.7, 31], [14.5, 42], [21, 9], [32.6, 20]]
seed: 1
