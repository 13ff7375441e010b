"""The interactive prompt: entries come in, and each is run or obeyed as a command.

Start at `shell`, which works on any Console. `terminal` is the line editor, `reference` the text of
`:help`, `inspection` that of `:vars` and `:words`, and `saving` that of `:save`.
"""
