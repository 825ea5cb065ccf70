"""The bars and side panels that screens are put together from."""
