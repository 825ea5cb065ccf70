# Robots turn round at the end of a bar, into those that come behind them.
format: 1
field: {width: 24, height: 22}
robots: {count: 6, spacing: 2}
obstacles:
  - rectangle: {center: [4.071, 12.889], size: [16.981, 0.675]}
  - polygon: [[1.194, 2.391], [3.341, 1.068], [4.403, 0.536], [3.369, 5.147], [2.993, 5.294]]
  - rectangle: {center: [14.433, 2.529], size: [6.043, 0.894], angle: 156}
  - polygon: [[21.679, 16.119], [22.223, 18.573], [21.283, 19.507], [20.943, 19.729],
      [19.875, 19.942], [19.097, 18.633], [19.479, 16.006]]
  - rectangle: {center: [21.856, 8.795], size: [0.378, 0.378]}
  - rectangle: {center: [2.743, 21.334], size: [8.013, 0.177], angle: 5}
