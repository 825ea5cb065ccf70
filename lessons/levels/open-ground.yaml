format: 1
name: Open ground
field: {width: 20, height: 24}
