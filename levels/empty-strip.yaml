# Nothing in the way: ten robots side by side sense a strip in one pass.
format: 1
name: Empty strip
field: {width: 20, height: 40}
targets: [[4.2, 9], [15.5, 17], [9.9, 31]]
