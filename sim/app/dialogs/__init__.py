"""What opens over a screen, and has the pointer and the keyboard until it closes."""
