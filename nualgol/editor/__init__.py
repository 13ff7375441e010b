"""What an editor asks about a text, and the language server that answers it.

Start at `server`. Only it, `replies` and `positions` know the protocol.
`workspace` holds the texts. `hover`, `completion`, `references` and `outline` each answer from an
analysis, with offsets in its source.
"""
