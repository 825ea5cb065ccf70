# Every robot is blocked, and all turn round at once at the tip of a thin wall.
format: 1
field: {width: 12, height: 18}
robots: {count: 6, spacing: 2}
obstacles:
  - polygon: [[5.852, 1.614], [7.029, 1.359], [8.47, 2.287], [6.431, 4.251], [5.895, 4.018],
      [5.593, 3.536]]
  - rectangle: {center: [1.371, 14.698], size: [20.416, 0.297]}
