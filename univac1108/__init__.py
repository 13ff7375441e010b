"""The UNIVAC 1108: its word, number formats, character code, core and devices.

Nothing here knows about ALGOL, so the package also serves to decode old 1108 data.
"""
