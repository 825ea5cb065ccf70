"""The screens for lessons and for the two games."""
