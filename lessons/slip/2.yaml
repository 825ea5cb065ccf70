format: 2
name: A robot is lost
field: {width: 20, height: 16}
breakdowns: [{robot: 7, at: 7}]
