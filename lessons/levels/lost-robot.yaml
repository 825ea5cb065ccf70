format: 2
name: A robot is lost
field: {width: 20, height: 30}
targets: [[9, 24]]
breakdowns: [{robot: 5, at: 14}]
