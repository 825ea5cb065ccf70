"""The screen of "Hide the mine", and its parts."""
