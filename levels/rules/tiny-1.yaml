format: 1
name: tiny-1
field: {width: 8, height: 14}
robots: {count: 4, spacing: 2}
obstacles:
  - circle: {center: [3.107, 3.001], radius: 2.516}
  - circle: {center: [5.242, 12.205], radius: 0.01}
targets: [[0.3769, 3.6656], [5.7466, 6.935], [7.2186, 12.2183]]
seed: 1
