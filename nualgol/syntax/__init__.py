"""From the text of a program to its syntax tree, with its syntax errors reported and mended.

Start at `reader`, which joins the steps: `lexer` or `report.scanner` makes the tokens, `parser`
makes the `tree`, and `recovery` repairs what the parser refuses. SLY stays behind `lexer` and
`parser`. `scopes` leads from each name in a tree to its declaration.
"""
