"""Errors and warnings as data, the places they point at, and their one renderer."""
