# The line herds intruders before it, until a rock breaks it. Switch on "Uncleared ground".
format: 2
name: Intruders
field: {width: 20, height: 40}
obstacles:
  - polygon: [[9.6, 17.5], [13.4, 19.6], [14.4, 23.8], [10.2, 28.5], [5.6, 24.6], [6.2, 20]]
intruders:
  - {at: [4, 8], kind: wander, speed: 0.5}
  - {at: [16, 30], kind: wander, speed: 0.5}
  - {at: [7, 5], kind: flee}
  - {at: [12, 7], kind: flee, speed: 2}
  - {at: [13, 28], kind: flee, speed: 1.5, sight: 2}
seed: 5
