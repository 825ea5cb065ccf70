format: 1
name: The minefield
field: {width: 32, height: 24}
robots: {count: 8}
