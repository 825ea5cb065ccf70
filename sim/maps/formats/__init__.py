"""A reader for each kind of map file. Each is imported, with its library, only when needed."""
