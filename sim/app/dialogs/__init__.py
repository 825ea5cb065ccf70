"""Dialogs open over a screen, and have the pointer and the keyboard until they close."""
