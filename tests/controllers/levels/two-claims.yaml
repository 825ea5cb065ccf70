# Two followers claim one place on the same tick.
