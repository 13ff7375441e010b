"""From a source text to a checked program, with its diagnostics and its listing.

Start at `search`, which finds the dialect and the columns of a text by compiling it. `choosing`
sets that up for programs, elements and the prompt, and `pipeline` makes each single attempt.
`sources` makes a Source of a file, and `own_options` reads what a text says of itself.
"""
