"""Joins a program with the elements that it refers to, into one checked tree (7.3).

Start at `building`, which every front end calls to compile. `shelves` are the places to look,
`collector` chooses the elements from them, and `linker` gives those their storage and entries.
"""
