"""Lays a text out by its structure, respells it, or typesets it.

Start at `formatting`, which joins the steps and checks the result. `words` makes the words to be
set, in a notation from `notations`. `statements` and `phrases` group them into boxes, and `page`
breaks those into lines. `typesetting` makes a web page of such lines.
"""
