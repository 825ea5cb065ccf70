# A fenced parcel. One pen has its gate open; the other is closed, and nobody's failure.
format: 2
name: Farm
field:
  outline: [[0, 0], [46, 0], [64, 9], [64, 30], [56, 38], [22, 38], [22, 32], [0, 27]]
  fenced: true
robots: {count: 8, spacing: 2}
start: [[2, 2], [4, 2], [6, 2], [8, 2], [10, 2], [12, 2], [14, 2], [16, 2]]
obstacles:
  # The barn round its yard, and a silo
  - outline: [[5, 13], [8.5, 13], [8.5, 19], [15.5, 19], [15.5, 13], [19, 13], [19, 23], [5, 23]]
  - circle: {center: [23.5, 21], radius: 1.8}
  # The pond
  - outline: [[39, 9.5], [39.4, 7.8], [40.6, 6.6], [42.4, 6], [44.6, 6.1], [47, 6.9], [49.3, 8.3],
      [51.1, 10.1], [52.2, 12.2], [52.4, 14.2], [51.7, 15.7], [50.4, 16.4], [48.9, 16.2],
      [47.7, 15.2], [46.7, 13.8], [45.5, 12.8], [43.9, 12.4], [42, 12.4], [40.4, 12], [39.4, 11]]
  # A hedge from the fence, and the pens
  - wall: {path: [[31, 0], [31, 9], [34, 16]], thickness: 0.9}
  - wall: {path: [[30.5, 27], [27, 27], [27, 34], [37, 34], [37, 27], [33.5, 27]], thickness: 0.3}
  - wall: {path: [[37, 28], [43, 28], [43, 34], [37, 34]], thickness: 0.3}
  # The orchard
  - circle: {center: [50, 23], radius: 0.8}
  - circle: {center: [54, 23], radius: 0.8}
  - circle: {center: [58, 23], radius: 0.8}
  - circle: {center: [50, 27], radius: 0.8}
  - circle: {center: [54, 27], radius: 0.8}
  - circle: {center: [58, 27], radius: 0.8}
  - circle: {center: [50, 31], radius: 0.8}
  - circle: {center: [54, 31], radius: 0.8}
targets: [[12, 16.5], [26, 6], [15, 27.5], [29.5, 31.5], [35.5, 4], [44, 15], [56, 25], [60, 13]]
