format: 1
name: The open side
field: {width: 20, height: 16}
robots: {count: 5}
