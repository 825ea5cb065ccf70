"""The screen of "Slip past the line", and its parts."""
