"""All that can be known of one text without running it, for the tools that work on texts.

`analysis` reads a text as a run would, and keeps its tokens, comments, tree, names and
diagnostics, however faulty it is. `pieces` cuts it into keywords, names, comments and so on, and
`places` leads from what the scanner saw back to the file. `origins` finds where a name is declared,
and `descriptions` says what it is. A plain run imports none of this.
"""
