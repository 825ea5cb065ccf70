format: 1
name: Three rocks
field: {width: 20, height: 36}
obstacles:
  - circle: {center: [6.4, 7], radius: 2.2}
  - polygon: [[13.6, 14], [16.2, 16], [15.6, 19.4], [12.6, 20.2], [11.4, 16.6]]
  - rectangle: {center: [6.6, 28], size: [4.6, 3], angle: 30}
targets: [[15, 5], [4, 18], [13.4, 31]]
