"""The `nualgol` command: from arguments and host files to printed text and an exit status.

Start at `main` for the options and `commands` for what each command does. This is the only package
that prints or exits; all the work is done by an Interpreter.
"""
