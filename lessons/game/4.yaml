format: 1
name: Bring your own rock
field: {width: 20, height: 24}
