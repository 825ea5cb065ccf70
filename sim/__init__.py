"""Abreast: a simulator of Rogge and Aeyels' multi-robot coverage algorithm."""
