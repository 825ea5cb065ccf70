format: 1
name: drifting-14
field: {width: 20, height: 18}
robots: {count: 5, spacing: 2}
noise: {drift: 0.04, sensing: 0}
obstacles:
  - rectangle: {center: [5.403, 4.472], size: [4, 4]}
  - polygon: [[-1.526, 13.522], [0.474, 13.522], [4.474, 14.522], [1.474, 14.522]]
  - rectangle: {center: [14.392, 10.176], size: [14.209, 0.528], angle: 95}
targets: [[7.3363, 13.5873], [14.4282, 15.5723], [8.2635, 1.8808]]
seed: 14
