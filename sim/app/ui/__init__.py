"""A small immediate-mode widget set: each widget is a call that draws it and says what was done."""
