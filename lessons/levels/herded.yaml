format: 2
name: Herded
field: {width: 20, height: 20}
intruders:
  - {at: [5, 9], kind: wander, speed: 0.6}
  - {at: [9, 4], kind: flee, speed: 2}
  - {at: [16, 6], kind: flee, speed: 4}
