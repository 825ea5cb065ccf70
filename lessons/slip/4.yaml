format: 1
name: Short sight
field: {width: 19.2, height: 16}
sensors:
  target: {sure: 0.6}
