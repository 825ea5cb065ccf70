# A robot on the contour sees a landmark far below it, but on the other side of the top.
format: 1
field: {width: 20, height: 20}
robots: {count: 5, spacing: 2}
obstacles:
  - polygon: [[12.528, 14.903], [17.528, 9.903], [16.528, 12.903], [13.528, 18.903],
      [12.528, 16.903]]
  - polygon: [[7.708, 1.743], [6.708, 0.743], [8.708, 1.743]]
  - polygon: [[-0.13, 12.072], [0.182, 12.061], [2.904, 12.281], [3.442, 15.064], [0.844, 17.026],
      [-1.534, 15.484]]
  - circle: {center: [19.766, 1.25], radius: 1}
