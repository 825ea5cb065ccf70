"""Writing runs and lessons as films, pictures, figures and web pages. Start at `writing.export`."""
