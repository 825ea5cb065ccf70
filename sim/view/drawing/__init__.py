"""What is drawn: the field, the team and the words over them, on any canvas."""
