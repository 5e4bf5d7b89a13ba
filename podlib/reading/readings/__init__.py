"""Readings of specimens: a grid of cells in, a table of sites and inspections out."""
