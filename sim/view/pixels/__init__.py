"""How pixels are made: the canvas of the window, video and PNG, and what it keeps."""
