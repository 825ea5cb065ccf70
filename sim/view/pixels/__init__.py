"""The canvas of the window, of films and of PNG, and the pixels that it keeps between frames."""
