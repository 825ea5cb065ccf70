format: 1
name: A wider field
field: {width: 24, height: 20}
robots: {count: 3}
