"""Turns values into lines of text, and cards into values. It knows no tree of statements.

`writer` and `reader` carry out one WRITE or READ of NU ALGOL (8.6), with `cursor` stepping through
the format; start there. `stream` serves the dialects that have channels, and `card_buffers` holds
the card that any reader has in hand.
"""
