"""Submodules as values, their algebra, and linear recurrences."""
