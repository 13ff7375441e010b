"""Stops a run, and looks into it.

Start at `debugger`, which decides where to stop. `breakpoints` and `watches` are its reasons for
that. `entries` runs what is typed at a stop, and `variables` shows the names there. `adapter`,
`inspector` and `wire` offer it all to an editor; the prompt's commands are in `repl.debugging`.
"""
