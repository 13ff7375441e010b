"""Finds the elements that a program refers to, and links them to it (7.3)."""
