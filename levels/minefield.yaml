# Four strips, swept up and down in turn, with obstacles on the lines between them.
format: 1
name: Minefield
field: {width: 80, height: 50}
obstacles:
  - polygon: [[7, 8], [11.5, 7], [14, 11], [11.6, 15.2], [6.4, 13.4]]
  - circle: {center: [20.6, 25], radius: 3.6}
  - rectangle: {center: [9.5, 38.5], size: [7, 4], angle: 25}
  - polygon: [[28.5, 7.5], [34, 6], [35.5, 11.5], [30, 14]]
  - polygon: [[31, 35], [36.5, 33.5], [42.5, 37], [41, 42.5], [34, 43]]
  - circle: {center: [48.5, 19], radius: 4.2}
  - rectangle: {center: [59, 34], size: [12, 1.2], angle: -35}
  - polygon: [[63, 7], [68.5, 5.5], [72, 10], [69, 15.5], [64, 13]]
  - circle: {center: [74, 39], radius: 2.4}
  - circle: {center: [36, 23.5], radius: 0.7}
targets: [[3, 4], [16.5, 5.5], [4.5, 22], [12, 29], [17, 45], [24.5, 14], [27, 31], [24, 42],
  [38.5, 16], [43, 5], [44, 29], [49, 44], [55.5, 9], [57.5, 24], [63, 45], [68, 24], [76.5, 19],
  [77, 47]]
