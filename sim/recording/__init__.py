"""A run as arrays: in memory, on its way between processes, and in a file."""
