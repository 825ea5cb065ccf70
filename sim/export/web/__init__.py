"""Exporting runs and lessons as one web page.

Python works out every shape and the ticks between which it shows. The script in `page/` only looks
up the moment and paints.
"""
