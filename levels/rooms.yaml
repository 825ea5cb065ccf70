# A floor of rooms off one corridor. No robot knows the walls until one has seen them.
format: 2
name: Rooms
field: {width: 48, height: 28, fenced: true}
robots: {count: 6, spacing: 2}
start: [[1.5, 13], [1.5, 15], [3.5, 13], [3.5, 15], [5.5, 13], [5.5, 15]]
obstacles:
  # The rooms to the south
  - wall: {path: [[0, 12], [7.4, 12]], thickness: 0.3}
  - wall: {path: [[10, 12], [13.6, 12]], thickness: 0.3}
  - wall: {path: [[16.2, 12], [28, 12]], thickness: 0.3}
  - wall: {path: [[30.6, 12], [34, 12], [34, 0]], thickness: 0.3}
  - wall: {path: [[12, 0], [12, 12]], thickness: 0.3}
  - wall: {path: [[24, 0], [24, 12]], thickness: 0.3}
  # The rooms to the north, one of them only through another
  - wall: {path: [[0, 16], [11.4, 16]], thickness: 0.3}
  - wall: {path: [[14, 16], [20, 16]], thickness: 0.3}
  - wall: {path: [[22.6, 16], [34, 16], [34, 28]], thickness: 0.3}
  - wall: {path: [[8, 16], [8, 23.4]], thickness: 0.3}
  - wall: {path: [[8, 26], [8, 28]], thickness: 0.3}
  - wall: {path: [[18, 16], [18, 28]], thickness: 0.3}
  # Furniture, and the hall's pillars
  - rectangle: {center: [27, 22], size: [7, 2.6]}
  - outline: [[3, 3], [8.5, 3], [8.5, 4.6], [4.6, 4.6], [4.6, 8], [3, 8]]
  - circle: {center: [18, 5.5], radius: 1.6}
  - circle: {center: [41, 7], radius: 0.7}
  - circle: {center: [41, 14], radius: 0.7}
  - circle: {center: [41, 21], radius: 0.7}
targets: [[2.5, 19], [6.5, 6.5], [21.5, 2], [31.5, 3], [15.5, 25], [31.5, 26], [45.5, 10.5]]
