format: 1
name: One mine
field: {width: 20, height: 20}
targets: [[9.2, 12]]
