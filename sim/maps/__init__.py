"""Turns a map file into a level.

A reader in `formats` gives shapes or a grid of colours. Each shape or colour gets a role, guessed
or chosen. The roles give a site, which is the ground in metres, and the site is given a team.
"""
